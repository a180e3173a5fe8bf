// The sentences of a program as they are read, and what they tell of its modules.
import { compound, type OperatorTable, string, type Term } from '@equiv/terms';
import type { Located, Source } from '../program.js';
import { argumentsOf, indicator, items, match, nameOf } from '../syntax.js';
import { clauseParts, unmatchedClause } from './clauses.js';
import { LoadTime } from './load-time.js';
import { type Module, Modules, namedBy, type Sentence, stripModule, USER } from './modules.js';
import { Names } from './names.js';
import { Renamer, signatureOf } from './rename.js';

/** A program's sentences in one namespace, sorted by kind but not yet checked. */
export interface Collected {
  /** The goals of `chr_constraint`, `chr_type`, `chr_key`, `chr_operation` and `chr_function`. */
  readonly declarations: readonly Located[];
  /** What `dynamic` declares. */
  readonly dynamics: readonly Located[];
  readonly rules: readonly Located[];
  readonly clauses: readonly Located[];
  readonly directives: readonly Located[];
  /** The `name/arity` of what has a private name, as its plain one would clash. */
  readonly renamed: ReadonlySet<string>;
}

/** These are dynamic and multifile without a declaration. */
export const HOOKS =
  /^(file_search_path\/2|library_directory\/1|(term|goal)_expansion\/[24]|portray\/1|message_hook\/3)$/;

/** An argument of `meta_predicate`, as in ../prolog/meta.ts. */
function kindOf(mode: Term): string {
  if (mode.kind === 'integer') return mode.value >= 0n && mode.value <= 9n ? `${mode.value}` : '.';
  return /^(:|\^|\/\/)$/.test(nameOf(mode)) ? ':' : '.';
}

export class Collection {
  readonly modules = new Modules();
  readonly loadTime: LoadTime;
  readonly #declarations: Sentence[] = [];
  readonly #dynamics: Sentence[] = [];
  readonly #rules: Sentence[] = [];
  readonly #clauses: Sentence[] = [];
  /** The last clause of each predicate of single-sided rules. */
  readonly #unmatched = new Map<string, Sentence>();
  readonly #directives: Sentence[] = [];
  /** By `module:name/arity`: the file that has a predicate's clauses, or `null` if any may. */
  readonly #files = new Map<string, Source | null>();

  constructor(operators: OperatorTable) {
    this.loadTime = new LoadTime(operators);
  }

  addDeclaration(sentence: Sentence): void {
    const { term } = sentence;
    const module = this.modules.get(sentence.module);
    this.#declarations.push(sentence);
    for (const item of argumentsOf(term).flatMap(items)) {
      if (nameOf(term) === 'chr_type') {
        module.types.add(indicator((match(item, '==', 2) ?? match(item, '--->', 2))?.[0] ?? item));
      } else if (nameOf(term) === 'chr_constraint' || nameOf(term) === 'constraints') {
        const signature = signatureOf(item);
        const id = namedBy(signature, module.name)?.[1] ?? indicator(signature);
        module.constraints.add(id);
        this.#define(module, id);
      }
    }
  }

  addDynamic(sentence: Sentence): void {
    const [module, id] = namedBy(sentence.term, sentence.module) ?? [];
    this.#dynamics.push(sentence);
    if (module !== undefined && id) this.#define(this.modules.home(module), id);
  }

  addMetaPredicate({ term, module }: Sentence): void {
    const [owner, head] = stripModule(term, module);
    const kinds = argumentsOf(head).map(kindOf).join('');
    if (/[^.]/.test(kinds)) this.modules.home(owner).metaArguments.set(indicator(head), kinds);
  }

  addRule(sentence: Sentence): void {
    this.#rules.push(sentence);
    this.#scan(sentence);
  }

  addMultifile(sentence: Sentence): void {
    const [module, id] = namedBy(sentence.term, sentence.module) ?? [];
    if (module !== undefined) this.#files.set(`${this.modules.home(module).name}:${id}`, null);
  }

  /** Gives the predicate and another file, if that has defined it already. SWI-Prolog would drop those clauses. */
  addClause(sentence: Sentence, file?: Source): [id: string, other: Source] | undefined {
    const parts = clauseParts(sentence.term, sentence.module);
    const owner = this.modules.home(parts.owner);
    this.#clauses.push(sentence);
    if (parts.singleSided) {
      const term = unmatchedClause(parts.head);
      this.#unmatched.set(`${owner.name}:${indicator(parts.head)}`, {
        ...sentence,
        module: owner.name,
        term,
      });
    }
    this.#define(owner, indicator(parts.head));
    this.#scan({ ...sentence, module: parts.context, term: parts.body });
    this.loadTime.addClause(parts, owner);
    const id = indicator(parts.head);
    const other = this.#files.get(`${owner.name}:${id}`);
    if (other === null || !file || HOOKS.test(id)) return undefined;
    this.#files.set(`${owner.name}:${id}`, file);
    return other && other !== file ? [id, other] : undefined;
  }

  addDirective(sentence: Sentence): void {
    this.#directives.push(sentence);
    this.#scan(sentence);
    if (!match(sentence.term, 'initialization', 1))
      this.loadTime.addDirective(sentence.term, sentence.module);
  }

  /** Imports a name, unless it comes from another module already, which is then given. */
  addImport(into: Module, from: Module, id: string): Module | undefined {
    const rival = into.imports.get(id)?.ownerOf(id);
    const owner = from.ownerOf(id);
    if (rival) return owner && rival !== owner ? rival : undefined;
    if (into !== from) into.imports.set(id, from);
    this.loadTime.name(into, id, into.ownerOf(id));
    return undefined;
  }

  /** @param main the module of the main file, whose names queries use */
  finish(source: Source, main: Module): Collected {
    const { loadTime, modules } = this;
    const made = (term: Term): Sentence => ({ source, module: USER, term });
    const replayed = [...loadTime.changes()];
    if (loadTime.printed)
      this.#directives.unshift(made(compound('write', [string(loadTime.printed)])));
    const names = new Names(modules, main);
    const renamer = new Renamer(modules, names, main);
    const map = (sentences: readonly Sentence[], rename: (sentence: Sentence) => Term): Located[] =>
      sentences.map((sentence) => {
        const {
          source,
          term: { span },
        } = sentence;
        const term = rename(sentence);
        return { source, term: span && !term.span ? { ...term, span } : term };
      });
    const directives = [...this.#directives, ...replayed.map(made)];
    return {
      declarations: map(this.#declarations, (sentence) => renamer.declaration(sentence)),
      dynamics: map(this.#dynamics, ({ term, module }) => renamer.indicator(term, module)),
      rules: map(this.#rules, ({ term, module }) => renamer.rule(term, module)),
      clauses: map([...this.#clauses, ...this.#unmatched.values()], (sentence) =>
        renamer.clause(sentence),
      ),
      directives: [
        ...(names.differ || names.assertsUnseen ? [made(names.declaration)] : []),
        ...map(directives, ({ term, module }) => renamer.goal(term, module)),
      ],
      renamed: names.renamed,
    };
  }

  #define(module: Module, id: string): void {
    if (id === '' || module.defined.has(id)) return;
    module.defined.add(id);
    this.loadTime.name(module, id, module);
  }

  #scan(sentence: Sentence): void {
    for (const [module, id] of this.modules.scan(sentence))
      this.loadTime.name(module, id, module.ownerOf(id));
  }
}
