// Which module defines, exports and imports what.
import type { Term } from '@equiv/terms';
import type { Located } from '../program.js';
import { SYSTEM } from '../prolog/module-names.js';
import { PROVIDED } from '../prolog/provided.js';
import { CREATING } from '../prolog/qualified.js';
import { argumentsOf, indicator, match, nameOf } from '../syntax.js';

/** The module of text that declares none. Every other module sees what it defines. */
export const USER = 'user';

const MOST_ARGUMENTS = 2n ** 16n;

/** A sentence, and the module in which it was read. */
export interface Sentence extends Located {
  readonly module: string;
}

/** A term without its `Module:` prefixes, and the innermost module among them. */
export function stripModule(term: Term, outer: string): [module: string, bare: Term] {
  let [module, bare] = [outer, term];
  for (let parts = match(bare, ':', 2); parts; parts = match(bare, ':', 2)) {
    if (parts[0].kind === 'atom') module = parts[0].name;
    bare = parts[1];
  }
  return [module, bare];
}

/** What `name/arity` or `name//arity` names, with a module before either it or its name. */
export function namedBy(term: Term, outer: string): [module: string, id: string] | undefined {
  const [around, bare] = stripModule(term, outer);
  const [written, arity] = match(bare, '/', 2) ?? match(bare, '//', 2) ?? [];
  if (arity?.kind !== 'integer' || arity.value < 0n || arity.value > MOST_ARGUMENTS)
    return undefined;
  const [module, name] = stripModule(written, around);
  const extra = nameOf(bare) === '//' ? 2n : 0n;
  return name.kind === 'atom' ? [module, `${name.name}/${arity.value + extra}`] : undefined;
}

/** Predicates and constraints are named by `name/arity`. */
export class Module {
  readonly exports = new Set<string>();
  /** The module that each import comes from. */
  readonly imports = new Map<string, Module>();
  /** By clauses or a declaration. */
  readonly defined = new Set<string>();
  readonly constraints = new Set<string>();
  readonly asserted = new Set<string>();
  /** Whether it also asserts a clause whose head is only known at run time. */
  assertsUnseen = false;
  readonly types = new Set<string>();
  /** What `meta_predicate` says of the arguments, as in ../prolog/meta.ts. */
  readonly metaArguments = new Map<string, string>();
  /** The name of every atom and compound in its text. */
  readonly mentions = new Set<string>();
  /** Whether its own text has been read. Otherwise it is only a prefix, such as `lists:`. */
  declared = false;
  /** The built-in libraries that it loads. */
  readonly libraries = new Set<string>();

  constructor(readonly name: string) {}

  /** The module whose definition this one has made or imported. */
  ownerOf(id: string): Module | undefined {
    const seen = new Set<Module>();
    for (let at: Module | undefined = this; at && !seen.has(at); at = at.imports.get(id)) {
      if (at.defined.has(id) || (at.asserted.has(id) && !at.imports.has(id))) return at;
      seen.add(at);
    }
    return undefined;
  }
}

/** What each library exports, where a module that loads it could otherwise get the definition of `user`. */
const EXPORTS = new Map([
  [
    'lists',
    /^(append|member|memberchk|select|selectchk|prefix|nextto|delete|nth[01]|last|(same|proper)_length|reverse|permutation|flatten|clumped|numlist|sumlist|(sum|max|min)_list|(max|min)_member|subtract|intersection|union|subset|is_set|list_to_set)\//,
  ],
  ['apply', /^(maplist|foldl|scanl|include|exclude|partition|convlist)\//],
  ['aggregate', /^(aggregate|foreach)/],
  ['assoc', /assoc/],
  ['ordsets', /^ord_|ord_?set/],
  ['pairs', /pairs/],
  ['random', /^(rand|maybe)/],
  ['gensym', /gensym/],
  ['dif', /^dif\//],
]);

export class Modules {
  readonly #byName = new Map<string, Module>();
  readonly user = this.get(USER);

  get all(): Module[] {
    return [...this.#byName.values()];
  }

  get(name: string): Module {
    const module = this.#byName.get(name) ?? new Module(name);
    this.#byName.set(name, module);
    return module;
  }

  /** Where a definition for this module goes: `system` is as visible as `user`. */
  home(name: string): Module {
    return this.get(name === SYSTEM ? USER : name);
  }

  /** The module whose definition a call means, as in SWI-Prolog. Otherwise it means a built-in, if anything. */
  lookUp(from: Module, id: string): Module | undefined {
    const prefersLibrary =
      [...from.libraries].some((name) => EXPORTS.get(name)?.test(id)) ||
      !(from.declared || from.defined.size > 0);
    const own = from.ownerOf(id);
    return own ?? (prefersLibrary && PROVIDED.has(id) ? undefined : this.user.ownerOf(id));
  }

  /** Notes the names in a sentence, and gives what it can be seen to assert. */
  scan({ module, term }: Sentence): [Module, string][] {
    const asserted: [Module, string][] = [];
    const pending: [Module, Term][] = [[this.get(module), term]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [outer, part] = next;
      const args = argumentsOf(part);
      const prefixes = match(part, ':', 2)?.[0].kind === 'atom';
      const inner = prefixes ? this.get(nameOf(args[0])) : outer;
      outer.mentions.add(nameOf(part));
      for (const arg of args) pending.push([inner, arg]);
      if (args.length !== 1 || !CREATING.test(nameOf(part))) continue;
      const [around, clause] = stripModule(args[0], outer.name);
      const [owner, head] = stripModule(match(clause, ':-', 2)?.[0] ?? clause, around);
      if (indicator(head)) asserted.push([this.home(owner), indicator(head)]);
      else outer.assertsUnseen = true;
    }
    for (const [owner, id] of asserted) owner.asserted.add(id);
    return asserted;
  }
}
