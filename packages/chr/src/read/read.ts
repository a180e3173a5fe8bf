import { type OperatorTable, type Term, TermReader, TermSyntaxError } from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import type { Located, Source } from '../program.js';
import { argumentsOf, indicator, isAtom, items, match, nameOf } from '../syntax.js';
import { Conditionals } from './conditional.js';
import { chrOperators } from './operators.js';

/** A program's sentences, sorted by kind but not yet checked. */
export interface Sentences {
  readonly source: Source;
  readonly operators: OperatorTable;
  /** The goals of `chr_constraint`, `chr_type`, `chr_key`, `chr_operation` and `chr_function`. */
  readonly declarations: Located[];
  readonly rules: Located[];
  readonly clauses: Located[];
  readonly directives: Located[];
}

const RULES = new Set(['@/2', 'pragma/2', '<=>/2', '==>/2']);
const DECLARATIONS = new Set([
  'chr_constraint',
  'constraints',
  'chr_type',
  'chr_key',
  'chr_operation',
  'chr_function',
]);
/** These tune or name the program in SWI-Prolog and change no result. */
const WITHOUT_EFFECT = new Set(['chr_option/2', 'chr_declaration/1', 'handler/1', 'rules/1']);

/** Reads a program's text, obeying the directives that change how the rest is read. */
export function read(source: Source, reporter: Reporter): Sentences {
  const operators = chrOperators();
  const sentences: Sentences = {
    source,
    operators,
    declarations: [],
    rules: [],
    clauses: [],
    directives: [],
  };
  const reader = new TermReader(source.text, { operators, positions: true });
  const conditionals = new Conditionals(source, reporter);

  function declareOperators(declaration: Term): void {
    const [priority, type, names] = argumentsOf(declaration);
    try {
      if (priority.kind !== 'integer') throw new TypeError('the priority must be an integer');
      for (const name of items(names)) {
        if (name.kind !== 'atom') throw new TypeError("an operator's name must be an atom");
        operators.add(Number(priority.value), nameOf(type) as OperatorType, name.name);
      }
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      reporter.add('bad-declaration', source, declaration, error.message);
    }
  }

  function obey(term: Term): void {
    const id = indicator(term);
    const args = argumentsOf(term);
    if (id === 'op/3') declareOperators(term);
    else if (id === 'module/2')
      items(args[1])
        .filter((item) => match(item, 'op', 3))
        .forEach(declareOperators);
    else if (DECLARATIONS.has(nameOf(term))) sentences.declarations.push({ source, term });
    else if (nameOf(term) === 'use_module' && args.length > 0 && match(args[0], 'library', 1))
      return;
    else if (!WITHOUT_EFFECT.has(id)) sentences.directives.push({ source, term });
  }

  for (;;) {
    let term: Term | undefined;
    try {
      term = reader.read();
    } catch (error) {
      if (!(error instanceof TermSyntaxError)) throw error;
      if (!conditionals.skipping) reporter.add('syntax-error', source, error, error.reason);
      continue;
    }
    if (!term || isAtom(term, 'end_of_file')) break;
    const directive = (match(term, ':-', 1) ?? match(term, '?-', 1))?.[0];
    if ((directive && conditionals.take(directive)) || conditionals.skipping) continue;
    if (directive) obey(directive);
    else if (RULES.has(indicator(term))) sentences.rules.push({ source, term });
    else sentences.clauses.push({ source, term });
  }
  conditionals.finish();
  return sentences;
}

type OperatorType = Parameters<OperatorTable['add']>[1];
