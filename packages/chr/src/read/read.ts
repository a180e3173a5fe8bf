import {
  atom,
  compound,
  type DoubleQuotes,
  formatTerm,
  type OperatorType,
  type Term,
} from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import type { Located, Reading, Source } from '../program.js';
import { FIXED_FLAGS, isTuning } from '../prolog/flags.js';
import { CLPFD_OPERATORS } from '../runtime/terms/operators.js';
import {
  argumentsOf,
  conjuncts,
  indicator,
  isAtom,
  items,
  match,
  nameOf,
  splitIndicator,
} from '../syntax.js';
import { conjunction, mostGeneral } from './clauses.js';
import { type Collected, Collection } from './collection.js';
import { Conditionals } from './conditional.js';
import { DeclaredOperators } from './declared-operators.js';
import { Files, LIBRARIES, pathOf, type ReadFile } from './files.js';
import { Hooks, loadContext } from './hooks.js';
import { importsFrom } from './imports.js';
import { type Module, namedBy, type Sentence, stripModule, USER } from './modules.js';
import { SentenceReader } from './sentences.js';

/** All that is read of a program. */
export interface Sentences extends Reading, Collected {}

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
  ...['det/1', 'mode/1', 'noprofile/1', 'volatile/1', 'require/1', 'predicate_options/3'],
  ...['chr_declaration/1', 'handler/1', 'rules/1', 'discontiguous/1', 'public/1'],
  ...['style_check/1', 'encoding/1', 'license/1'],
]);
const DEEPEST_LOAD = 100;
/** Files that each include the next one twice would otherwise never end. */
const MOST_INCLUDES = 10_000;

/** A file that is being read. An included file shares that of the file around it. */
interface Scope {
  readonly file: Source;
  /** The settings of `chr_option`. A file that declares no module shares those of its module. */
  options: Map<string, string>;
  module: Module;
  /** The module that the file has declared. */
  declared?: Module;
  /** Ends the operators that the declared module keeps to itself. */
  leave?: () => void;
}

class ProgramReader {
  private readonly operators = new DeclaredOperators();
  /** The file that each text belongs to. */
  private readonly scopes = new Map<Source, Scope>();
  /** Each module has its own setting. */
  private readonly doubleQuotes = new Map<string, DoubleQuotes>();
  private readonly collection = new Collection(this.operators.table);
  private readonly modules = this.collection.modules;
  private readonly hooks: Hooks;
  private readonly loaded = new Map<Source, Scope>();
  /** The texts that are being read, outermost first. */
  private readonly open: Source[] = [];
  private includes = 0;
  private readonly transparent: Located[] = [];
  /** Between `begin_tests` and `end_tests`, which hold unit tests and no part of the program. */
  private inTests = false;

  constructor(
    private readonly reporter: Reporter,
    private readonly files: Files,
  ) {
    this.hooks = new Hooks(this.collection.loadTime, this.modules, reporter);
  }

  readProgram(source: Source): Sentences {
    const { user } = this.modules;
    const { module, declared } = this.readFile(source, user, new Map());
    for (const id of declared?.exports ?? []) this.collection.addImport(user, module, id);
    const { table: operators, definitions: declaredOperators } = this.operators;
    const option = (text: Source, name: string): string | undefined =>
      this.scopes.get(text)?.options.get(name);
    const doubleQuotes = this.doubleQuotes.get(module.name) ?? 'string';
    const collected = this.collection.finish(source, module);
    for (const at of collected.renamed.size > 0 ? this.transparent : []) {
      const message = 'module_transparent is not supported where names clash; use meta_predicate';
      this.reporter.add('unsupported', at.source, at.term, message);
    }
    return { source, operators, declaredOperators, option, doubleQuotes, ...collected };
  }

  private readFile(source: Source, module: Module, options: Scope['options']): Scope {
    const scope: Scope = { file: source, module, options };
    module.declared = true;
    this.loaded.set(source, scope);
    this.readText(source, scope);
    const { length } = source.text;
    const end: Term = { kind: 'atom', name: 'end_of_file', span: { start: length, end: length } };
    this.expand(source, scope, end);
    if (this.open.length > 0) scope.leave?.();
    return scope;
  }

  private readText(source: Source, scope: Scope): void {
    const reader = new SentenceReader(source, this.operators.table, this.reporter);
    const conditionals = new Conditionals(source, this.reporter, (term) =>
      this.decide({ source, term, module: scope.module.name }),
    );
    this.scopes.set(source, scope);
    this.open.push(source);
    for (;;) {
      const doubleQuotes = this.doubleQuotes.get(scope.module.name) ?? 'string';
      const term = reader.next(doubleQuotes, conditionals.skipping);
      if (!term) break;
      const directive = directiveOf(term);
      if ((directive && conditionals.take(directive)) || conditionals.skipping) continue;
      const marker = directive && /^(begin|end)_tests$/.exec(nameOf(directive));
      if (marker) this.inTests = marker[1] === 'begin';
      if (!marker && !this.inTests) this.expand(source, scope, term);
    }
    this.open.pop();
    conditionals.finish();
  }

  private expand(source: Source, scope: Scope, written: Term): void {
    const expanded = this.hooks.expand({ source, term: written, module: scope.module.name });
    for (const term of expanded ?? [written]) {
      const sentence = { source, term, module: scope.module.name };
      const directive = directiveOf(term);
      if (directive) this.obeyAll({ ...sentence, term: directive }, scope);
      else if (BARE.has(indicator(term))) this.obey(sentence, scope);
      else if (RULES.has(indicator(term))) this.collection.addRule(sentence);
      else if (!isAtom(term, 'end_of_file')) this.addClause(sentence, scope);
    }
  }

  private addClause(sentence: Sentence, { file }: Scope): void {
    const [id, other] = this.collection.addClause(sentence, file) ?? [];
    if (!other) return;
    const message = `${id} is defined in ${other.name} too; to join their clauses, declare it multifile`;
    this.reporter.add('redefined-predicate', sentence.source, sentence.term, message);
  }

  private decide(condition: Sentence): boolean | undefined {
    const [file] = match(condition.term, 'exists_source', 1) ?? [];
    if (!file) return this.hooks.holds(condition);
    return (
      this.find({ ...condition, term: file }) !== undefined || LIBRARIES.has(libraryOf(file) ?? '')
    );
  }

  private obeyAll(directive: Sentence, scope: Scope): void {
    const { source, term } = directive;
    const left: Term[] = [];
    for (const qualified of conjuncts(term)) {
      const [module, goal] = stripModule(qualified, scope.module.name);
      const [key, value] = match(goal, 'prolog_load_context', 2) ?? [];
      const context =
        key && new Map(Object.entries(loadContext(source, scope.module.name))).get(nameOf(key));
      if (context) left.push(compound('=', [value, atom(context)]));
      else if (!this.obey({ source, term: goal, module }, scope)) left.push(qualified);
    }
    if (left.length === 0) return;
    const goal = conjunction(left);
    this.collection.addDirective({
      ...directive,
      term: term.span ? { ...goal, span: term.span } : goal,
    });
  }

  /** Obeys a directive, or returns false if it is a goal to run when the program is loaded. */
  private obey(directive: Sentence, scope: Scope): boolean {
    const { collection } = this;
    const { term } = directive;
    const id = indicator(term);
    const [first, second] = argumentsOf(term);
    const part = (item: Term): Sentence => ({ ...directive, term: item });
    if (id === 'op/3') this.declareOperators(directive, directive.module !== USER);
    else if (id === 'module/2' || id === 'module/3') {
      scope.declared = scope.module = this.modules.get(nameOf(first) || USER);
      scope.module.declared = true;
      scope.options = new Map();
      scope.leave ??= this.operators.enterModule();
      this.export(part(second), scope.module);
    } else if (id === 'export/1') this.export(part(first), scope.module);
    else if (DECLARATIONS.has(nameOf(term))) collection.addDeclaration(directive);
    else if (id === 'dynamic/1' || id === 'thread_local/1') {
      const declared = items(first).flatMap((item) => items(match(item, 'as', 2)?.[0] ?? item));
      for (const item of declared) collection.addDynamic(part(item));
    } else if (id === 'multifile/1') {
      for (const item of items(first)) collection.addMultifile(part(item));
    } else if (id === 'module_transparent/1') this.transparent.push(directive);
    else if (id === 'meta_predicate/1') {
      for (const item of items(first)) collection.addMetaPredicate(part(item));
    } else if (id === 'chr_option/2' || id === 'option/2') {
      scope.options.set(nameOf(first), nameOf(second));
    } else if (LOADING.has(id)) {
      for (const file of items(id === '[|]/2' ? term : first)) this.load(part(file), term, scope);
    } else if (id === 'set_prolog_flag/2') return this.setFlag(directive, scope);
    else if (id === 'initialization/2') {
      // A script's main goal gives way to the query.
      const goal = { ...term, name: 'initialization', args: [first] } as Term;
      if (!isAtom(second, 'main')) collection.addDirective(part(goal));
    } else if (id === 'table/1') {
      for (const item of items(match(first, 'as', 2)?.[0] ?? first))
        this.refuseTabled(part(item), scope);
    } else return WITHOUT_EFFECT.has(id);
    return true;
  }

  private export({ source, term }: Located, module: Module): void {
    for (const item of items(term)) {
      const [, id] = namedBy(item, module.name) ?? [];
      if (id) module.exports.add(id);
      else if (match(item, 'op', 3)) this.declareOperators({ source, term: item }, false);
    }
  }

  /** Gives a tabled predicate a first clause that ends any query which calls it. */
  private refuseTabled(item: Sentence, scope: Scope): void {
    const [module, spec] = stripModule(match(item.term, 'as', 2)?.[0] ?? item.term, item.module);
    const id = namedBy(spec, module)?.[1] ?? indicator(spec);
    const message = `tabling is not supported, so a call of ${id} is an error`;
    this.reporter.add('ignored-declaration', item.source, item.term, message);
    if (id === '') return;
    const refusal = compound('$unsupported', [
      atom('tabling'),
      atom(`${id} is declared with table`),
    ]);
    const term = compound(':-', [mostGeneral(...splitIndicator(id)), refusal]);
    this.addClause({ ...item, module, term }, scope);
  }

  /** Tells whether that is all, or the flag has to be set in each solver too. */
  private setFlag({ source, term, module }: Sentence, { options }: Scope): boolean {
    const [flag, value] = argumentsOf(term).map(nameOf);
    const fixed = FIXED_FLAGS.get(flag);
    if (flag === 'double_quotes' && /^(codes|chars|atom|string)$/.test(value)) {
      this.doubleQuotes.set(module, value as DoubleQuotes);
      return true;
    }
    if (flag === 'generate_debug_info' && value === 'false' && !options.has('debug')) {
      options.set('debug', 'off');
    }
    if (fixed !== undefined && !isAtom(argumentsOf(term)[1], fixed)) {
      this.reporter.add('unsupported', source, term, `changing the flag ${flag} is not supported`);
    }
    return fixed !== undefined || isTuning(flag);
  }

  private declareOperators({ source, term }: Located, isPrivate: boolean): void {
    const [priority, type, names] = argumentsOf(term);
    try {
      if (priority.kind !== 'integer') throw new TypeError('the priority must be an integer');
      for (const item of items(names)) {
        const [module, name] = stripModule(item, '');
        if (name.kind !== 'atom') throw new TypeError("an operator's name must be an atom");
        const definition = [
          Number(priority.value),
          nameOf(type) as OperatorType,
          name.name,
        ] as const;
        this.operators.add(definition, isPrivate && module !== USER && module !== 'system');
      }
    } catch (error) {
      if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
      this.reporter.add('bad-declaration', source, term, error.message);
    }
  }

  /** The file that a path or `Alias(Path)` names. */
  private find(wanted: Sentence): Source | undefined {
    const { source, term } = wanted;
    const [inner, ...more] = argumentsOf(term);
    const isAlias = inner !== undefined && more.length === 0;
    const path = pathOf(isAlias ? inner : term);
    if (path === undefined || libraryOf(term) === 'chr') return undefined;
    if (!isAlias) return this.files.find(source, path);
    return this.files.search(source, this.hooks.folders(wanted, nameOf(term)), path);
  }

  private load(written: Sentence, directive: Term, scope: Scope): void {
    const [module, term] = stripModule(written.term, written.module);
    const wanted = { ...written, module, term };
    const into = this.modules.get(module);
    const file = this.find(wanted);
    const includes = nameOf(directive) === 'include';
    const refuse = (fault: string): void =>
      this.reporter.add('missing-file', wanted.source, term, `${formatTerm(term)} ${fault}`);
    if (!file) {
      if (!includes && libraryOf(term) !== undefined) this.loadBuiltIn(wanted);
      else if (argumentsOf(term).length === 1) refuse('is in no folder of file_search_path');
      else refuse('is not among the files beside the program');
    } else if (this.open.length > DEEPEST_LOAD) refuse(`is loaded more than ${DEEPEST_LOAD} deep`);
    else if (!includes) {
      const { declared } = this.loaded.get(file) ?? this.readFile(file, into, scope.options);
      if (declared) this.import(wanted, declared, directive);
    } else if (this.open.includes(file)) refuse('includes itself');
    else if (++this.includes > MOST_INCLUDES)
      refuse(`is past the limit of ${MOST_INCLUDES} includes`);
    else this.readText(file, scope);
  }

  private loadBuiltIn({ source, term, module }: Sentence): void {
    const library = libraryOf(term) as string;
    if (LIBRARIES.has(library)) this.modules.get(module).libraries.add(library);
    else if (library === 'clpfd' || library === 'clp/clpfd') {
      for (const operator of CLPFD_OPERATORS) this.operators.add(operator);
      const message = 'of library(clpfd) only the comparisons are built in, without domains';
      this.reporter.add('missing-library', source, term, message);
    } else
      this.reporter.add('missing-library', source, term, `${formatTerm(term)} is not built in`);
  }

  private import(at: Sentence, from: Module, directive: Term): void {
    const into = this.modules.get(at.module);
    const how = nameOf(directive);
    const hasList = /^(use_module|reexport|autoload)$/.test(how);
    const { ids, aliases } = importsFrom(from, hasList ? argumentsOf(directive)[1] : undefined);
    for (const id of ids) {
      const rival = this.collection.addImport(into, from, id);
      const message = `${id} is not imported from the module ${from.name}, as it already comes from ${rival?.name}`;
      if (rival) this.reporter.add('import-clash', at.source, at.term, message);
    }
    for (const [, term] of aliases) this.collection.addClause({ ...at, term });
    if (how === 'reexport')
      for (const id of [...ids, ...aliases.map(([id]) => id)]) into.exports.add(id);
  }
}

function directiveOf(term: Term): Term | undefined {
  return (match(term, ':-', 1) ?? match(term, '?-', 1))?.[0];
}

/** The path in `library(Path)`. */
function libraryOf(term: Term): string | undefined {
  const [path] = match(term, 'library', 1) ?? [];
  return path && pathOf(path);
}

/** Reads a program and the files it loads, obeying the directives that change how the rest is read. */
export function read(source: Source, reporter: Reporter, readFile?: ReadFile): Sentences {
  return new ProgramReader(reporter, new Files(source, readFile)).readProgram(source);
}
