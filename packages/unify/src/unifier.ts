import type { Term, VariableKey } from '@equiv/terms';
import { Marks, NONE } from '@equiv/union-find/kernel';
import { checkTerm, freshVariable } from './adapter.js';
import { Bindings } from './bindings.js';
import { type Cause, Equation, Holding } from './blame/cause.js';
import { necessaryLabels } from './blame/minimize.js';
import { labelsOf, Proof } from './blame/proof.js';
import { ProofForest } from './blame/proof-forest.js';
import type { Holdings } from './class-values.js';
import { Comparison } from './comparison.js';
import type { Failure } from './failure.js';
import { HookedSolver } from './hooked-solver.js';
import type { Scope } from './levels.js';
import { OccursCheck } from './occurs/check.js';
import { adapterOf, hasHooks, type UnifierOptions } from './options.js';
import { Polymorphism } from './polymorphism.js';
import { Resolver } from './resolver.js';
import type { Scheme } from './scheme.js';
import { type Fault, Solver } from './solver.js';
import type { Substitution } from './substitution.js';

/** What {@link Unifier.unify} gives. */
export type Outcome<T = Term, L = unknown> =
  | { readonly ok: true }
  | {
      readonly ok: false;
      readonly reason: Failure<T>;
      /**
       * The labels of the equations that fail together, oldest first and each once. Up to 32
       * labels and 2,000 nodes, and if every equation has a label, none can be left out.
       */
      readonly labels: readonly L[];
      /** With the option `sides`: both sides of the equation, resolved as they stood at the failure. */
      readonly sides?: readonly [left: T, right: T];
    };

/** A state that a {@link Unifier} can go back to. */
export interface Checkpoint {
  /** How many checkpoints were open when this one was made. */
  readonly depth: number;
}

interface Frame extends Checkpoint {
  readonly events: number;
  readonly slots: number;
  readonly equal: number;
  readonly scope: Scope | undefined;
}

const SUCCESS = /* @__PURE__ */ Object.freeze({ ok: true } as const);

/**
 * A system of equations that grows one at a time, between terms of type `T`, with labels of type
 * `L`, variables' keys of type `V` and values of type `D`. A call that fails or throws leaves it as
 * it was.
 */
export class Unifier<
  T = Term,
  L = unknown,
  V = [T] extends [Term] ? VariableKey : unknown,
  D = unknown,
> {
  readonly #bindings: Bindings<T, L, V>;
  readonly #solver: Solver<T, L, V>;
  /** The solver again, if there are values or hooks. */
  readonly #hooked: HookedSolver<T, L, V, D> | undefined;
  readonly #marks = new Marks<Frame>();
  readonly #rational: boolean;
  readonly #sides: boolean;
  // Each of these is made at its first use.
  #resolver: Resolver<T, L, V> | undefined;
  #polymorphism: Polymorphism<T, L, V, D> | undefined;
  #forest: ProofForest<T, L, V> | undefined;

  constructor(options?: UnifierOptions<T, V, D>) {
    const bindings = new Bindings<T, L, V>(adapterOf('Unifier', options));
    this.#bindings = bindings;
    this.#rational = options?.rational ?? false;
    this.#sides = options?.sides ?? false;
    const occurs = this.#rational ? undefined : new OccursCheck(bindings);
    const isHooked = options && hasHooks('Unifier', options);
    this.#hooked = isHooked ? new HookedSolver(bindings, occurs, options) : undefined;
    this.#solver = this.#hooked ?? new Solver(bindings, occurs);
  }

  /**
   * A new variable, from the adapter, at the present level. Variables that you make yourself work
   * too, but lie outside every level.
   * @param value for its class; this needs the option `values`
   * @param label for the errors that the value has a part in
   */
  fresh(value?: D, label?: L): T {
    const bindings = this.#bindings;
    if (value !== undefined) this.#holdings('Unifier.fresh');
    const variable = freshVariable('Unifier.fresh', bindings.adapter);
    const levels = this.#polymorphism?.levels;
    if (levels?.scope) levels.place(bindings.intern(variable));
    if (value !== undefined) this.setValue(variable, value, label);
    return variable;
  }

  /** Adds the equation `left = right`, unless it contradicts itself or the earlier ones. */
  unify(left: T, right: T, label?: L): Outcome<T, L> {
    const bindings = this.#bindings;
    checkTerm('Unifier.unify', bindings.adapter, left);
    checkTerm('Unifier.unify', bindings.adapter, right);
    if (this.#hooked) return this.#unifyWithHooks(left, right, label);
    // Without hooks, no level or value can change, and these counts are all there is to restore.
    const { events, slots } = bindings;
    const equal = this.#solver.equal?.size ?? 0;
    let outcome: Outcome<T, L> | undefined;
    try {
      outcome = this.#solve(left, right, label, events);
      return outcome;
    } finally {
      if (outcome !== SUCCESS) this.#truncate(events, slots, equal);
    }
  }

  /** The term with its bound variables replaced, all the way down. Shared parts stay shared. */
  resolve(term: T): T {
    checkTerm('Unifier.resolve', this.#bindings.adapter, term);
    return this.#resolving().resolve(term, this.#reader());
  }

  /**
   * Resolves the top of a term only. A bound variable gives its value as it was written, and
   * unbound variables that are equal all give the same one.
   */
  shallowResolve(term: T): T {
    const bindings = this.#bindings;
    checkTerm('Unifier.shallowResolve', bindings.adapter, term);
    const slot = bindings.find(term);
    if (slot === NONE) return term;
    this.#reader()?.(slot);
    return bindings.headOf(term, slot);
  }

  /** The most general unifier of all the equations so far. */
  bindings(): Substitution<T, V> {
    return this.#resolving().solution();
  }

  /** The labels of equations that make two terms equal, or `undefined` if they are not yet. */
  explain(left: T, right: T): readonly L[] | undefined {
    const bindings = this.#bindings;
    checkTerm('Unifier.explain', bindings.adapter, left);
    checkTerm('Unifier.explain', bindings.adapter, right);
    const comparison = new Comparison(bindings);
    if (!comparison.walk(left, right)) return undefined;
    return labelsOf(this.#prove(comparison.cause, bindings.events).equations);
  }

  /** The value of a variable's class. There is none once it is bound, except in `onBind`. */
  getValue(variable: T): D | undefined {
    const holdings = this.#holdings('Unifier.getValue');
    const bindings = this.#bindings;
    const hooked = this.#hooked as HookedSolver<T, L, V, D>;
    checkTerm('Unifier.getValue', bindings.adapter, variable);
    const slot = bindings.find(variable);
    const root = slot === NONE ? NONE : bindings.sets.find(slot);
    const held = root === NONE || this.#isBound(root) ? undefined : holdings.ofClass(root);
    if (held && hooked.cause) hooked.cause = new Holding(slot, held, hooked.cause);
    return held?.value;
  }

  /**
   * Replaces the value of an unbound variable's class; `undefined` removes it.
   * @param label for the errors that the value has a part in
   * @throws RangeError if the variable is bound, since nothing would ever look at the value
   */
  setValue(variable: T, value: D | undefined, label?: L): void {
    const holdings = this.#holdings('Unifier.setValue');
    const bindings = this.#bindings;
    checkTerm('Unifier.setValue', bindings.adapter, variable);
    const key = bindings.adapter.variableKey(variable);
    if (key === undefined) throw new TypeError('Unifier.setValue: expected a variable');
    const slot = bindings.slotOf(key, variable);
    const root = bindings.sets.find(slot);
    if (this.#isBound(root)) {
      throw new RangeError(
        'Unifier.setValue: the variable is bound; look at it with shallowResolve',
      );
    }
    const prior = this.#hooked?.cause;
    const cause = label === undefined ? prior : bindings.equation(variable, variable, label, prior);
    if (value === undefined) holdings.put(root, undefined);
    else holdings.give(root, { value, slot, cause });
  }

  /** Starts the definition of a `let`. Levels nest, and each ends with `leaveLevel`. */
  enterLevel(): void {
    this.#checkOutsideHooks('Unifier.enterLevel');
    this.#polymorphic().levels.enter();
  }

  /**
   * Ends the innermost level, and generalizes a term: it quantifies the variables that `fresh` or
   * `instantiate` made inside the level, and that no variable from outside has come to reach.
   * @throws RangeError if no level is open
   */
  leaveLevel(term: T): Scheme<T> {
    this.#checkOutsideHooks('Unifier.leaveLevel');
    checkTerm('Unifier.leaveLevel', this.#bindings.adapter, term);
    const polymorphism = this.#polymorphism;
    const scope = polymorphism?.levels.scope;
    if (!scope) throw new RangeError('Unifier.leaveLevel: no level is open; call enterLevel first');
    return this.#atomically(() => polymorphism.generalize(scope, term, this.#resolving()));
  }

  /**
   * A scheme's term with new variables, which have copies of the values of the quantified ones.
   * The result may hold bound variables, through which labels lead back into the definition.
   */
  instantiate(scheme: Scheme<T>): T {
    if (!Array.isArray(scheme?.variables) || scheme.term === undefined) {
      throw new TypeError('Unifier.instantiate: expected a scheme, { variables, term }');
    }
    checkTerm('Unifier.instantiate', this.#bindings.adapter, scheme.term);
    const polymorphism = this.#polymorphic();
    return this.#atomically(() => polymorphism.instantiate(scheme));
  }

  /** Marks the present state. Checkpoints nest, and each is closed by `rollback` or `commit`. */
  checkpoint(): Checkpoint {
    this.#checkOutsideHooks('Unifier.checkpoint');
    return this.#open();
  }

  /** Takes back all that came after the checkpoint, and closes it and those made after it. */
  rollback(checkpoint: Checkpoint): void {
    this.#checkOutsideHooks('Unifier.rollback');
    this.#rollback(checkpoint);
  }

  /** Closes the checkpoint and those made after it, and keeps the equations. */
  commit(checkpoint: Checkpoint): void {
    this.#checkOutsideHooks('Unifier.commit');
    this.#commit(checkpoint);
  }

  #open(): Frame {
    const { events, slots } = this.#bindings;
    const levels = this.#polymorphism?.levels;
    levels?.cells.open();
    this.#hooked?.holdings?.cells.open();
    const equal = this.#solver.equal?.size ?? 0;
    const { depth } = this.#marks;
    return this.#marks.open({ depth, events, slots, equal, scope: levels?.scope });
  }

  #rollback(checkpoint: Checkpoint): void {
    const { depth, events, slots, equal, scope } = this.#marks.close(
      'Unifier.rollback',
      checkpoint,
    );
    const levels = this.#polymorphism?.levels;
    if (levels) {
      levels.cells.rollback(depth);
      levels.scope = scope;
    }
    this.#hooked?.holdings?.cells.rollback(depth);
    this.#truncate(events, slots, equal);
  }

  #commit(checkpoint: Checkpoint): void {
    const { depth } = this.#marks.close('Unifier.commit', checkpoint);
    this.#polymorphism?.levels.cells.commit(depth);
    this.#hooked?.holdings?.cells.commit(depth);
  }

  #truncate(events: number, slots: number, equal: number): void {
    const solver = this.#solver;
    this.#bindings.truncate(events, slots);
    this.#forest?.truncate(events);
    solver.equal?.truncate(equal);
    solver.occurs?.truncate(events);
  }

  #atomically<R>(change: () => R, keeps: (result: R) => boolean = always): R {
    const frame = this.#open();
    let isKept = false;
    try {
      const result = change();
      isKept = keeps(result);
      return result;
    } finally {
      if (isKept) this.#commit(frame);
      else this.#rollback(frame);
    }
  }

  #unifyWithHooks(left: T, right: T, label: L | undefined): Outcome<T, L> {
    this.#checkOutsideHooks('Unifier.unify');
    const { events } = this.#bindings;
    return this.#atomically(() => this.#solve(left, right, label, events), isOk);
  }

  /** @param before how many events there were before this call */
  #solve(left: T, right: T, label: L | undefined, before: number): Outcome<T, L> {
    const fault = this.#solver.equate(left, right, this.#bindings.equation(left, right, label));
    if (fault === undefined) return SUCCESS;
    const { reason } = fault;
    const labels = this.#blame(fault.cause, label, before);
    if (!this.#sides) return { ok: false, reason, labels };
    return { ok: false, reason, labels, sides: this.#sidesAt(fault, left, right) };
  }

  #blame(cause: Cause<T, L> | undefined, label: L | undefined, before: number): L[] {
    if (cause === undefined || (cause instanceof Equation && cause.prior === undefined)) {
      return label === undefined ? [] : [label];
    }
    const bindings = this.#bindings;
    const proof = this.#prove(cause, before);
    const forgives = this.#hooked?.forgives ?? false;
    return necessaryLabels({ bindings, proof, rational: this.#rational, forgives }, label);
  }

  /** @param before how many events no failing call can take back */
  #prove(cause: Cause<T, L> | undefined, before: number): Proof<T, L, V> {
    const edges = (): ProofForest<T, L, V>['sets'] => {
      this.#forest ??= new ProofForest(this.#bindings);
      this.#forest.update(this.#marks.frames.at(0)?.events ?? before);
      return this.#forest.sets;
    };
    return new Proof(this.#bindings, this.#hooked?.holdings, edges, cause);
  }

  #sidesAt({ events }: Fault<T, L>, left: T, right: T): [T, T] {
    const { occurs } = this.#solver;
    const finite = occurs && !occurs.passes() ? occurs.unchecked : events;
    this.#bindings.truncate(finite, this.#bindings.slots);
    return [this.resolve(left), this.resolve(right)];
  }

  #resolving(): Resolver<T, L, V> {
    this.#resolver ??= new Resolver(this.#bindings, this.#rational);
    return this.#resolver;
  }

  /** In a hook, what must be told of the variables that are looked at. */
  #reader(): ((slot: number) => void) | undefined {
    return this.#hooked?.cause && this.#hooked.read;
  }

  #polymorphic(): Polymorphism<T, L, V, D> {
    if (this.#polymorphism === undefined) {
      this.#polymorphism = new Polymorphism(this.#bindings, this.#hooked?.holdings, this.#rational);
      for (const _ of this.#marks.frames) this.#polymorphism.levels.cells.open();
    }
    return this.#polymorphism;
  }

  #holdings(caller: string): Holdings<T, L, D> {
    const holdings = this.#hooked?.holdings;
    if (!holdings) throw new TypeError(`${caller}: values need the option values: { merge }`);
    return holdings;
  }

  #isBound(root: number): boolean {
    return this.#bindings.terms[root] !== undefined && root !== this.#hooked?.justBound;
  }

  #checkOutsideHooks(caller: string): void {
    if (this.#hooked?.inHook) {
      throw new TypeError(`${caller}: a hook cannot call this; it gives back the pairs to unify`);
    }
  }
}

const always = (): boolean => true;
const isOk = ({ ok }: { readonly ok: boolean }): boolean => ok;
