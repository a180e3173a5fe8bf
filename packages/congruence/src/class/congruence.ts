import { type AdapterOptions, chooseAdapter, type Term, termAdapter } from '@equiv/terms';
import type { Mark } from '@equiv/union-find';
import { Marks, NONE } from '@equiv/union-find/kernel';
import { Closure } from '../engine/closure.js';
import { checkOptions, type OptionNames } from '../generated/check-options.js';
import { buildProof, type Proof } from '../proof/build.js';
import { Facts, factsBetween } from '../proof/facts.js';
import { Excerpt, minimalFacts } from '../proof/minimal.js';
import { SmallestTerms } from './smallest.js';
import { ATOM, adapted, FUNCTOR, type Syntax, TERMS, type TermInput } from './syntax.js';
import { TermBank } from './term-bank.js';

/** Options of a {@link Congruence}. With an `adapter`, a string is one of your trees, and not text. */
export interface CongruenceOptions<T = Term> extends AdapterOptions<T, unknown> {
  /**
   * With an adapter whose trees may be plain numbers: what a number is when a method is given one.
   * It must then be set, or such a call is refused. Otherwise a number is an id.
   */
  readonly numbers?: 'ids' | 'trees' | undefined;
  /**
   * Called for each two classes that merge, with the ids that `find` gave for them; `kept` stands
   * for both afterwards. The calls come in order once the closure is complete again, so the
   * callback may add and merge, though not open or close a scope. Undoing makes no calls. If
   * it throws, the calls that are left wait for the next method that takes a term or opens a scope.
   */
  readonly onMerge?: ((kept: number, absorbed: number) => void) | undefined;
}

/** Two terms that were declared distinct and are equal. */
export interface Conflict<R> {
  readonly left: number;
  readonly right: number;
  /** The reason given to `distinct`. */
  readonly reason: R;
  /** The reasons of the equations that make the two equal. */
  readonly equations: R[];
}

/** Options of {@link Congruence.explain} and {@link Congruence.proof}. */
export interface ExplainOptions {
  /**
   * Whether to use only equations of which none can be left out, and one that states the goal
   * alone. It is not always the smallest such set. Default: false.
   */
  readonly minimal?: boolean | undefined;
}

interface Scope extends Mark {
  readonly facts: number;
  readonly keys: number;
}

const OPTIONS: OptionNames<CongruenceOptions> = {
  adapter: [],
  numbers: [],
  onMerge: ['onUnion', 'onEqual'],
};
const EXPLAIN_OPTIONS: OptionNames<ExplainOptions> = {
  minimal: ['minimize', 'minimise', 'minimum', 'irredundant'],
};

function isMinimal(caller: string, options: ExplainOptions | undefined): boolean {
  checkOptions(caller, options, EXPLAIN_OPTIONS);
  const minimal = options?.minimal ?? false;
  if (typeof minimal !== 'boolean') throw new TypeError(`${caller}: minimal must be a boolean`);
  return minimal;
}

function isSame(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

function syntaxFor<T>(options: CongruenceOptions<T>): Syntax<T> {
  const adapter = chooseAdapter('Congruence', options);
  const { numbers } = options;
  const isStandard = adapter === (termAdapter as unknown);
  if (numbers !== undefined && numbers !== 'ids' && (numbers !== 'trees' || isStandard)) {
    throw new RangeError("Congruence: numbers must be 'ids', or with an adapter, 'trees'");
  }
  return isStandard ? (TERMS as unknown as Syntax<T>) : adapted(adapter, numbers);
}

/**
 * Terms, and the equalities among them that follow from given equations by reflexivity, symmetry,
 * transitivity and congruence. `R` is the type of the reasons that you attach to facts.
 *
 * `T` is the type of terms, which an adapter may make your own. Every method but `lookup` and
 * `different` adds the terms it is given. A variable is a constant like any other.
 */
export class Congruence<R = unknown, T = Term> {
  readonly #closure: Closure;
  readonly #bank: TermBank<T>;
  readonly #onMerge: CongruenceOptions['onMerge'];
  readonly #facts = new Facts<R>();
  readonly #scopes = new Marks<Scope>();
  /** Pairs of leaders not yet passed to `onMerge`. They all merged in the innermost scope. */
  readonly #merges: number[] = [];
  #reporting = false;
  #smallest: SmallestTerms<T> | undefined;

  constructor(options: CongruenceOptions<T> = {}) {
    checkOptions('Congruence', options, OPTIONS);
    const { onMerge } = options;
    if (onMerge !== undefined && typeof onMerge !== 'function') {
      throw new TypeError('Congruence: onMerge must be a function');
    }
    this.#onMerge = onMerge;
    const merges = this.#merges;
    this.#closure = new Closure({
      onMerge: onMerge && ((kept, absorbed) => merges.push(kept, absorbed)),
    });
    this.#bank = new TermBank(this.#closure, syntaxFor(options));
  }

  /** Whether no two terms that were declared distinct are equal. */
  get consistent(): boolean {
    return this.#closure.conflict === NONE;
  }

  /** Adds a term and its subterms, and returns its id. Identical terms have the same id. */
  add(term: TermInput<T>): number {
    return this.#node('add', term);
  }

  /** The id of a term that has been added, or `undefined`. It adds nothing. */
  lookup(term: TermInput<T>): number | undefined {
    const id = this.#bank.lookup('lookup', term);
    return id === NONE ? undefined : id;
  }

  /** Adds `name(...args)`, or the atom `name` if there are no arguments, and returns its id. */
  apply(name: string, args: readonly TermInput<T>[] = []): number {
    if (typeof name !== 'string' || !Array.isArray(args)) {
      throw new TypeError('apply: expected a name and an array of arguments');
    }
    if (this.#isAdapted) throw new TypeError('apply: with an adapter, build a tree and add it');
    const ids = this.#bank.nodes('apply', args);
    const id = this.#bank.intern(ids.length > 0 ? FUNCTOR : ATOM, name, ids);
    this.#report();
    return id;
  }

  /** The term that has an id. Identical subterms are the same object. */
  term(id: number): T {
    this.#bank.checkId('term', id);
    return this.#bank.tree(id);
  }

  /** The ids of a term's arguments. */
  args(term: TermInput<T>): number[] {
    return this.#closure.args(this.#node('args', term));
  }

  /** States that two terms are equal. Returns {@link consistent}; a conflict undoes nothing. */
  merge(left: TermInput<T>, right: TermInput<T>, reason?: R): boolean {
    const ids = this.#bank.nodes('merge', [left, right]);
    this.#closure.merge(ids[0], ids[1], this.#facts.add(ids[0], ids[1], reason as R));
    this.#report();
    return this.consistent;
  }

  /** States that two terms differ. Returns {@link consistent}. */
  distinct(left: TermInput<T>, right: TermInput<T>, reason?: R): boolean;
  /** States that all the terms differ, in linear space. Returns {@link consistent}. */
  distinct(terms: readonly TermInput<T>[], reason?: R): boolean;
  distinct(...args: unknown[]): boolean {
    const many = this.#isList(args);
    const ids = this.#bank.nodes('distinct', many ? (args[0] as unknown[]) : [args[0], args[1]]);
    this.#closure.separateAll(ids, this.#facts.add(NONE, NONE, args[many ? 1 : 2] as R));
    this.#report();
    return this.consistent;
  }

  /** Whether the equations make two terms equal. */
  equal(left: TermInput<T>, right: TermInput<T>): boolean {
    const [first, second] = this.#resolve('equal', [left, right]);
    return this.#closure.equal(first, second);
  }

  /** Whether merging two terms would leave a conflict, by congruence too. It changes nothing. */
  different(left: TermInput<T>, right: TermInput<T>): boolean {
    const reported = this.#merges.length;
    const scope = this.#open();
    try {
      const [first, second] = this.#bank.nodes('different', [left, right]);
      this.#closure.merge(first, second, 0);
      return !this.consistent;
    } finally {
      this.#undo('different', scope, reported);
    }
  }

  /**
   * The reasons of equations that make two terms equal, in the order they were given, or
   * `undefined` if the terms are not equal. Unless `minimal` is set, some may be spare.
   */
  explain(left: TermInput<T>, right: TermInput<T>, options?: ExplainOptions): R[] | undefined {
    const minimal = isMinimal('explain', options);
    const [first, second] = this.#resolve('explain', [left, right]);
    if (!this.#closure.equal(first, second)) return undefined;
    const own = (): number[] => factsBetween(this.#closure, first, second);
    const used = minimal ? minimalFacts(this.#closure, this.#facts, first, second, own) : own();
    return used.map((fact) => this.#facts.reasons[fact]);
  }

  /** A proof that two terms are equal, or `undefined` if they are not. */
  proof(
    left: TermInput<T>,
    right: TermInput<T>,
    options?: ExplainOptions,
  ): Proof<R, T> | undefined {
    const minimal = isMinimal('proof', options);
    const closure = this.#closure;
    const facts = this.#facts;
    const [first, second] = this.#resolve('proof', [left, right]);
    if (!closure.equal(first, second)) return undefined;
    const used = minimal ? factsBetween(closure, first, second) : undefined;
    const needed = used && minimalFacts(closure, facts, first, second, () => used);
    const hasSpare = needed && !isSame(needed, used);
    const excerpt = hasSpare ? new Excerpt(closure, facts, needed, [first, second]) : undefined;
    excerpt?.merge(needed ?? []);
    const copy = (node: number): number => excerpt?.copy(node) ?? node;
    const source = {
      closure: excerpt?.closure ?? closure,
      term: (node: number) => this.#bank.tree(excerpt?.originals[node] ?? node),
      given: (fact: number) => ({ left: copy(facts.left(fact)), reason: facts.reasons[fact] }),
    };
    return buildProof(source, copy(first), copy(second));
  }

  /** The first conflict that arose, or `undefined` while {@link consistent}. */
  conflict(): Conflict<R> | undefined {
    if (this.consistent) return undefined;
    const closure = this.#closure;
    const sides = [closure.leftOf(closure.conflict), closure.rightOf(closure.conflict)];
    const [left, right] = sides.sort((a, b) => a - b);
    const { reasons } = this.#facts;
    const equations = factsBetween(closure, left, right).map((fact) => reasons[fact]);
    return { left, right, reason: reasons[closure.reasonOf(closure.conflict)], equations };
  }

  /** The id of the member that stands for a term's class, until the next merge or undo. */
  find(term: TermInput<T>): number {
    return this.#closure.find(this.#node('find', term));
  }

  /** The ids of the terms that equal a term, itself included, in ascending order. */
  members(term: TermInput<T>): number[] {
    const start = this.#node('members', term);
    const members = [start];
    const next = (node: number): number => this.#closure.nextMember(node);
    for (let node = next(start); node !== start; node = next(node)) members.push(node);
    return members.sort((a, b) => a - b);
  }

  /** Every class as ascending ids, in the order of their first members. */
  classes(): number[][] {
    const classes = new Map<number, number[]>();
    for (let node = 0; node < this.#closure.size; node++) {
      if (!this.#bank.has(node)) continue;
      const leader = this.#closure.find(node);
      const members = classes.get(leader);
      if (members) members.push(node);
      else classes.set(leader, [node]);
    }
    return [...classes.values()];
  }

  /** A term with the fewest symbols among all that equal this one, whether ever added or not. */
  smallest(term: TermInput<T>): T {
    const node = this.#node('smallest', term);
    if (!this.#smallest?.isCurrent) this.#smallest = new SmallestTerms(this.#closure, this.#bank);
    return this.#smallest.of(node);
  }

  /** Opens a scope, in constant time, and returns its mark. Scopes nest. */
  checkpoint(): Mark {
    this.#refuseWhileReporting('checkpoint');
    this.#report();
    return this.#open();
  }

  /**
   * Undoes all since a mark, and closes its scope and those inside it. The ids of terms added
   * since then may be used again.
   */
  rollback(mark: Mark): void {
    this.#refuseWhileReporting('rollback');
    this.#undo('rollback', mark);
  }

  /** Closes a mark's scope and those inside it, keeping the changes. An outer mark can undo them. */
  commit(mark: Mark): void {
    this.#refuseWhileReporting('commit');
    const open = this.#scopes.depth;
    this.#closure.keep(open - this.#scopes.close('commit', mark).depth);
  }

  /** Opens a scope, as `checkpoint` does. */
  push(): void {
    this.#refuseWhileReporting('push');
    this.#report();
    this.#open();
  }

  /** Rolls the innermost scope back. */
  pop(): void {
    this.#refuseWhileReporting('pop');
    const scope = this.#scopes.frames.at(-1);
    if (!scope) throw new RangeError('pop: there is no push to undo');
    this.#undo('pop', scope);
  }

  get #isAdapted(): boolean {
    return this.#bank.syntax !== (TERMS as unknown);
  }

  /** Whether `distinct` was given a list. With an adapter, an array may be a tree such as `['f', x]`. */
  #isList(args: readonly unknown[]): boolean {
    const [first, second] = args;
    if (!Array.isArray(first) || !this.#isAdapted) return Array.isArray(first);
    if (args.length !== 2) return args.length === 1;
    if (typeof first[0] !== 'string' || Array.isArray(second)) return typeof first[0] !== 'string';
    throw new TypeError(
      'distinct: the array could be a tree or a list; give a reason third, or ids',
    );
  }

  #open(): Scope {
    const facts = this.#facts.reasons.length;
    this.#closure.push();
    return this.#scopes.open({ depth: this.#scopes.depth, facts, keys: this.#bank.keyCount });
  }

  /** @param unreported how much of `#merges` is older than the mark */
  #undo(caller: string, mark: Mark, unreported = 0): void {
    const open = this.#scopes.depth;
    const { depth, facts, keys } = this.#scopes.close(caller, mark);
    this.#closure.pop(open - depth);
    this.#bank.truncate(keys);
    this.#facts.truncate(facts);
    this.#smallest = undefined;
    while (this.#merges.length > unreported) this.#merges.pop();
  }

  #node(caller: string, input: TermInput<T>): number {
    const id = this.#bank.node(caller, input);
    this.#report();
    return id;
  }

  #resolve(caller: string, inputs: readonly TermInput<T>[]): readonly number[] {
    const ids = this.#bank.nodes(caller, inputs);
    this.#report();
    return ids;
  }

  #refuseWhileReporting(caller: string): void {
    if (this.#reporting) throw new RangeError(`${caller}: not allowed inside onMerge`);
  }

  /** Calls `onMerge`. Merges that the callback causes join the queue, so nothing recurses. */
  #report(): void {
    const merges = this.#merges;
    if (merges.length === 0 || this.#reporting) return;
    this.#reporting = true;
    let at = 0;
    try {
      while (at < merges.length) {
        const kept = merges[at++];
        const absorbed = merges[at++];
        if (this.#bank.has(kept)) this.#onMerge?.(kept, absorbed);
      }
    } finally {
      merges.splice(0, at);
      this.#reporting = false;
    }
  }
}
