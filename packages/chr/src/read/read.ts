import {
  compound,
  type DoubleQuotes,
  formatTerm,
  type OperatorType,
  type Term,
  TermReader,
  TermSyntaxError,
} from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import type { Located, Reading, Source } from '../program.js';
import { argumentsOf, conjuncts, indicator, isAtom, items, match, nameOf } from '../syntax.js';
import { Conditionals } from './conditional.js';
import { Files, LIBRARIES, pathOf, type ReadFile } from './files.js';
import { CLPFD_OPERATORS, chrOperators } from './operators.js';

/** A program's sentences, sorted by kind but not yet checked. */
export interface Sentences extends Reading {
  /** The goals of `chr_constraint`, `chr_type`, `chr_key`, `chr_operation` and `chr_function`. */
  readonly declarations: readonly Located[];
  /** What `dynamic` declares. */
  readonly dynamics: readonly Located[];
  readonly rules: readonly Located[];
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
/** Directives that older programs write without `:-`. */
const BARE = new Set(['constraints/1', 'chr_type/1', 'handler/1', 'rules/1', 'option/2']);
const LOADING = new Set([
  ...['use_module/1', 'use_module/2', 'ensure_loaded/1', 'consult/1', 'include/1', '[|]/2'],
  ...['reexport/1', 'reexport/2', 'autoload/1', 'autoload/2', 'load_files/1', 'load_files/2'],
]);
/** These tune or name the program in SWI-Prolog and change no result. */
const WITHOUT_EFFECT = new Set([
  ...['chr_declaration/1', 'handler/1', 'rules/1', 'discontiguous/1', 'multifile/1', 'public/1'],
  ...['meta_predicate/1', 'module_transparent/1', 'style_check/1', 'encoding/1', 'license/1'],
]);
const DEEPEST_LOAD = 100;

class ProgramReader implements Sentences {
  readonly operators = chrOperators();
  readonly declaredOperators: [number, OperatorType, string][] = [];
  readonly options = new Map<string, string>();
  doubleQuotes: DoubleQuotes = 'string';
  readonly declarations: Located[] = [];
  readonly dynamics: Located[] = [];
  readonly rules: Located[] = [];
  readonly clauses: Located[] = [];
  readonly directives: Located[] = [];
  private depth = 0;
  /** Between `begin_tests` and `end_tests`, which hold unit tests and no part of the program. */
  private inTests = false;

  constructor(
    readonly source: Source,
    private readonly reporter: Reporter,
    private readonly files: Files,
  ) {}

  readSource(source: Source): void {
    const reader = new TermReader(source.text, { operators: this.operators, positions: true });
    const conditionals = new Conditionals(source, this.reporter);
    for (;;) {
      let term: Term | undefined;
      try {
        reader.doubleQuotes = this.doubleQuotes;
        term = reader.read();
      } catch (error) {
        if (!(error instanceof TermSyntaxError)) throw error;
        if (!conditionals.skipping) this.reporter.add('syntax-error', source, error, error.reason);
        continue;
      }
      if (!term) break;
      const directive = (match(term, ':-', 1) ?? match(term, '?-', 1))?.[0];
      if ((directive && conditionals.take(directive)) || conditionals.skipping) continue;
      const marker = directive && /^(begin|end)_tests$/.exec(nameOf(directive));
      if (marker) this.inTests = marker[1] === 'begin';
      if (marker || this.inTests) continue;
      if (directive) this.obeyAll({ source, term: directive });
      else if (BARE.has(indicator(term))) this.obey({ source, term });
      else if (RULES.has(indicator(term))) this.rules.push({ source, term });
      else this.clauses.push({ source, term });
    }
    conditionals.finish();
  }

  private obeyAll({ source, term }: Located): void {
    const left = conjuncts(term).filter((goal) => !this.obey({ source, term: goal }));
    if (left.length === 0) return;
    const goal = left.reduceRight((rest, first) => compound(',', [first, rest]));
    this.directives.push({ source, term: term.span ? { ...goal, span: term.span } : goal });
  }

  /** Obeys a directive, or returns false if it is a goal to run when the program is loaded. */
  private obey(directive: Located): boolean {
    const { source, term } = directive;
    const id = indicator(term);
    const [first, second] = argumentsOf(term);
    if (id === 'op/3') this.declareOperators(directive);
    else if (id === 'module/2' || id === 'module/3') {
      for (const item of items(second)) {
        if (match(item, 'op', 3)) this.declareOperators({ source, term: item });
      }
    } else if (DECLARATIONS.has(nameOf(term))) this.declarations.push(directive);
    else if (id === 'dynamic/1' || id === 'thread_local/1') {
      const declared = items(first).flatMap((item) => items(match(item, 'as', 2)?.[0] ?? item));
      for (const item of declared) this.dynamics.push({ source, term: item });
    } else if (id === 'chr_option/2' || id === 'option/2') {
      this.options.set(nameOf(first), nameOf(second));
    } else if (LOADING.has(id)) {
      for (const file of items(id === '[|]/2' ? term : first)) this.load({ source, term: file });
    } else if (id === 'set_prolog_flag/2') this.setFlag(first, second);
    else if (id === 'initialization/2') {
      // A script's main goal gives way to the query.
      const goal = { ...term, name: 'initialization', args: [first] } as Term;
      if (!isAtom(second, 'main')) this.directives.push({ source, term: goal });
    } else if (id === 'table/1') {
      this.reporter.add('ignored-declaration', source, term, 'tabling is not supported');
    } else return WITHOUT_EFFECT.has(id);
    return true;
  }

  private setFlag(flag: Term, value: Term): void {
    if (isAtom(flag, 'double_quotes') && /^(codes|chars|atom|string)$/.test(nameOf(value))) {
      this.doubleQuotes = nameOf(value) as DoubleQuotes;
    } else if (isAtom(flag, 'generate_debug_info') && isAtom(value, 'false')) {
      this.options.set('debug', this.options.get('debug') ?? 'off');
    }
  }

  private addOperator(priority: number, type: OperatorType, name: string): void {
    this.operators.add(priority, type, name);
    this.declaredOperators.push([priority, type, name]);
  }

  private declareOperators({ source, term }: Located): void {
    const [priority, type, names] = argumentsOf(term);
    try {
      if (priority.kind !== 'integer') throw new TypeError('the priority must be an integer');
      for (const item of items(names)) {
        const name = match(item, ':', 2)?.[1] ?? item;
        if (name.kind !== 'atom') throw new TypeError("an operator's name must be an atom");
        this.addOperator(Number(priority.value), nameOf(type) as OperatorType, name.name);
      }
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      this.reporter.add('bad-declaration', source, term, error.message);
    }
  }

  private load({ source, term }: Located): void {
    const library = match(term, 'library', 1)?.[0];
    const path = pathOf(library ?? term);
    if (library && LIBRARIES.has(path ?? '')) return;
    if (library && (path === 'clpfd' || path === 'clp/clpfd')) {
      for (const operator of CLPFD_OPERATORS) this.addOperator(...operator);
      const message = 'of library(clpfd) only the comparisons are built in, without domains';
      this.reporter.add('missing-file', source, term, message);
      return;
    }
    const mayOpen = path !== undefined && !library && this.depth < DEEPEST_LOAD;
    const file = mayOpen ? this.files.open(source, path) : undefined;
    if (!file) {
      const fault = library ? 'is not built in' : 'is not among the files beside the program';
      this.reporter.add('missing-file', source, term, `${formatTerm(term)} ${fault}`);
    } else if (file !== 'loaded') {
      this.depth++;
      this.readSource(file);
      this.depth--;
    }
  }
}

/** Reads a program and the files it loads, obeying the directives that change how the rest is read. */
export function read(source: Source, reporter: Reporter, readFile?: ReadFile): Sentences {
  const reader = new ProgramReader(source, reporter, new Files(source, readFile));
  reader.readSource(source);
  return reader;
}
