import type { Term } from '@equiv/terms';
import { Closure, CONGRUENCE, NONE } from './engine/index.js';
import { buildProof, type Proof } from './proof.js';
import { SmallestTerms } from './smallest.js';
import { TermBank, type TermInput } from './term-bank.js';

/** Options of a {@link Congruence}. */
export interface CongruenceOptions {
  /**
   * Called for each two classes that merge, with the ids that `find` gave for them; `kept` stands
   * for both afterwards. The calls come in order once the closure is complete again, so the
   * callback may add and merge, though not `push` or `pop`. Undoing makes no calls.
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

/** A call of `merge` or `distinct`; for `distinct`, only the reason is needed. */
interface Fact<R> {
  readonly left: number;
  readonly right: number;
  readonly reason: R;
}

/**
 * Terms, and the equalities among them that follow from given equations by reflexivity, symmetry,
 * transitivity and congruence. `R` is the type of the reasons that you attach to facts.
 *
 * Any method adds the terms it is given. A variable is a constant like any other.
 */
export class Congruence<R = unknown> {
  readonly #closure: Closure;
  readonly #bank: TermBank;
  readonly #smallest: SmallestTerms;
  readonly #onMerge: CongruenceOptions['onMerge'];
  /** By the number that the closure has as the reason. */
  readonly #facts: Fact<R>[] = [];
  readonly #factCounts: number[] = [];
  /** Pairs of leaders not yet passed to `onMerge`. */
  readonly #merges: number[] = [];
  #reporting = false;

  constructor({ onMerge }: CongruenceOptions = {}) {
    if (onMerge !== undefined && typeof onMerge !== 'function') {
      throw new TypeError('Congruence: onMerge must be a function');
    }
    this.#onMerge = onMerge;
    this.#closure = new Closure({
      onMerge: (kept, absorbed) => {
        this.#smallest.forget();
        if (onMerge) this.#merges.push(kept, absorbed);
      },
    });
    this.#bank = new TermBank(this.#closure);
    this.#smallest = new SmallestTerms(this.#closure, this.#bank);
  }

  /** Whether no two terms that were declared distinct are equal. */
  get consistent(): boolean {
    return this.#closure.conflict === NONE;
  }

  /** Adds a term and its subterms, and returns its id. Identical terms have the same id. */
  add(term: TermInput): number {
    return this.#resolve('add', [term])[0];
  }

  /** Adds `name(...args)`, or the atom `name` if there are no arguments, and returns its id. */
  apply(name: string, args: readonly TermInput[] = []): number {
    if (typeof name !== 'string' || !Array.isArray(args)) {
      throw new TypeError('apply: expected a name and an array of arguments');
    }
    const id = this.#bank.apply(name, this.#bank.resolve('apply', args));
    this.#report();
    return id;
  }

  /** The term that has an id. Identical subterms are the same object. */
  term(id: number): Term {
    this.#bank.checkId('term', id);
    return this.#bank.term(id);
  }

  /** The ids of a term's arguments. */
  args(term: TermInput): number[] {
    return this.#closure.args(this.#resolve('args', [term])[0]);
  }

  /** States that two terms are equal. Returns {@link consistent}; a conflict undoes nothing. */
  merge(left: TermInput, right: TermInput, reason?: R): boolean {
    const [first, second] = this.#bank.resolve('merge', [left, right]);
    if (!this.#closure.equal(first, second)) {
      this.#closure.merge(first, second, this.#remember(first, second, reason));
    }
    this.#report();
    return this.consistent;
  }

  /** States that two terms differ. Returns {@link consistent}. */
  distinct(left: TermInput, right: TermInput, reason?: R): boolean;
  /** States that all the terms differ, in linear space. Returns {@link consistent}. */
  distinct(terms: readonly TermInput[], reason?: R): boolean;
  distinct(first: TermInput | readonly TermInput[], second?: TermInput | R, third?: R): boolean {
    const many = Array.isArray(first);
    const ids = this.#bank.resolve('distinct', many ? first : [first, second]);
    this.#closure.separateAll(ids, this.#remember(NONE, NONE, many ? (second as R) : third));
    this.#report();
    return this.consistent;
  }

  /** Whether the equations make two terms equal. */
  equal(left: TermInput, right: TermInput): boolean {
    const [first, second] = this.#resolve('equal', [left, right]);
    return this.#closure.equal(first, second);
  }

  /**
   * The reasons of equations that make two terms equal, in the order they were given, or
   * `undefined` if the terms are not equal. A smaller set may also be enough.
   */
  explain(left: TermInput, right: TermInput): R[] | undefined {
    const closure = this.#closure;
    const pairs = this.#resolve('explain', [left, right]);
    if (!closure.equal(pairs[0], pairs[1])) return undefined;
    const used: number[] = [];
    closure.paths.cover(pairs, (from, to, reason) => {
      if (reason !== CONGRUENCE) {
        used.push(reason);
        return;
      }
      pairs.push(closure.child(from, 0), closure.child(to, 0));
      if (closure.child(from, 1) !== NONE) pairs.push(closure.child(from, 1), closure.child(to, 1));
    });
    return used.sort((a, b) => a - b).map((fact) => this.#facts[fact].reason);
  }

  /** A proof that two terms are equal, or `undefined` if they are not. */
  proof(left: TermInput, right: TermInput): Proof<R> | undefined {
    const [first, second] = this.#resolve('proof', [left, right]);
    if (!this.#closure.equal(first, second)) return undefined;
    const source = {
      closure: this.#closure,
      term: (node: number) => this.#bank.term(node),
      given: (fact: number) => this.#facts[fact],
    };
    return buildProof(source, first, second);
  }

  /** The first conflict that arose, or `undefined` while {@link consistent}. */
  conflict(): Conflict<R> | undefined {
    if (this.consistent) return undefined;
    const closure = this.#closure;
    const sides = [closure.leftOf(closure.conflict), closure.rightOf(closure.conflict)];
    const [left, right] = sides.sort((a, b) => a - b);
    const { reason } = this.#facts[closure.reasonOf(closure.conflict)];
    return { left, right, reason, equations: this.explain(left, right) as R[] };
  }

  /** The id of the member that stands for a term's class, until the next merge or `pop`. */
  find(term: TermInput): number {
    return this.#closure.find(this.#resolve('find', [term])[0]);
  }

  /** The ids of the terms that equal a term, itself included, in ascending order. */
  members(term: TermInput): number[] {
    const [start] = this.#resolve('members', [term]);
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
  smallest(term: TermInput): Term {
    return this.#smallest.of(this.#resolve('smallest', [term])[0]);
  }

  /** Opens a scope, in constant time. */
  push(): void {
    this.#refuseWhileReporting('push');
    this.#closure.push();
    this.#bank.push();
    this.#factCounts.push(this.#facts.length);
  }

  /** Undoes all since the matching `push`. The ids of terms added since then may be used again. */
  pop(): void {
    this.#refuseWhileReporting('pop');
    if (this.#factCounts.length === 0) throw new RangeError('pop: there is no push to undo');
    this.#closure.pop();
    this.#bank.pop();
    this.#facts.length = this.#factCounts.pop() as number;
    this.#smallest.forget();
  }

  #resolve(caller: string, inputs: readonly TermInput[]): number[] {
    const ids = this.#bank.resolve(caller, inputs);
    this.#report();
    return ids;
  }

  #remember(left: number, right: number, reason: R | undefined): number {
    return this.#facts.push({ left, right, reason: reason as R }) - 1;
  }

  #refuseWhileReporting(caller: string): void {
    if (this.#reporting) throw new RangeError(`${caller}: not allowed inside onMerge`);
  }

  /** Calls `onMerge`. Merges that the callback causes join the queue, so nothing recurses. */
  #report(): void {
    const merges = this.#merges;
    if (merges.length === 0 || this.#reporting) return;
    this.#reporting = true;
    try {
      for (let at = 0; at < merges.length; at += 2) {
        if (this.#bank.has(merges[at])) this.#onMerge?.(merges[at], merges[at + 1]);
      }
    } finally {
      merges.length = 0;
      this.#reporting = false;
    }
  }
}
