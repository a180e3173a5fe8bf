import type { Term } from '@equiv/terms';
import { NONE, Slots } from '@equiv/union-find/kernel';
import type { Bindings } from './engine/bindings.js';
import { type Cause, variableOperand } from './engine/history.js';
import { Rewriter } from './engine/rewriter.js';

/** A polymorphic type: each use of it gets new variables in the place of these. */
export interface Scheme<T = Term> {
  /** The quantified variables, in order of first appearance. */
  readonly variables: readonly T[];
  readonly term: T;
}

/** What a unifier remembers of a scheme that it made, if there were labels or values. */
export interface Derivation<T, D> {
  /** The term as it was given, whose bound variables lead to the labels of the definition. */
  readonly source: T;
  /** Its place among the history's items. While it is there, so is all that came before. */
  readonly item: number;
  /** The values of the quantified variables, which must outlast a rollback as the scheme does. */
  readonly values: readonly (D | undefined)[] | undefined;
}

/**
 * Makes a new variable.
 * @param index which quantified variable it is an instance of, or `NONE`
 * @param slot the variable that it takes the place of, if labels must lead there, or `NONE`
 */
export type Fresh<T> = (index: number, slot: number) => T;

/** A bound class that the copy has gone into. */
interface Entry<T> {
  copy: T | undefined;
  /** The variable that stands for the copy, if the class lies on a cycle. */
  knot: T | undefined;
}

/**
 * Copies the parts of a term that lead to quantified variables. With labels, each variable on the
 * way gets a stand-in that is equal to its copy for the same reasons, so that an error leads back
 * into the definition, and only to the parts of it that matter.
 */
export class Instance<T, V> extends Rewriter<T, V> {
  private readonly quantified = new Slots<unknown>();
  /** For each quantified variable: its instance, and the slot that first stood for it. */
  private readonly instances: (T | undefined)[] = [];
  private readonly firsts: number[] = [];
  private classes: Map<number, Entry<T>> | undefined = undefined;

  constructor(
    private readonly bindings: Bindings<T, V>,
    private readonly fresh: Fresh<T>,
    variables: readonly T[],
    /** Whether labels are to follow. */
    private readonly traced: boolean,
  ) {
    super(bindings.trees);
    for (const variable of variables) {
      const key = bindings.trees.keyOf(variable);
      if (key === undefined) {
        throw new TypeError("Unifier.instantiate: a scheme's variables must all be variables");
      }
      this.quantified.add(key);
      this.instances.push(undefined);
      this.firsts.push(NONE);
    }
  }

  variable(variable: T, key: V): T | undefined {
    const { bindings, quantified } = this;
    const index = quantified.find(key);
    if (index !== NONE && !this.traced) return this.instance(index, NONE);
    const slot = bindings.slotOf(key);
    if (index !== NONE) return this.instance(index, slot);
    if (slot === NONE) return variable;
    const root = bindings.sets.find(slot);
    const term = bindings.term(root);
    if (term === undefined) {
      const leader = quantified.find(bindings.key(bindings.leader(root)));
      return leader === NONE ? variable : this.instance(leader, this.traced ? slot : NONE);
    }
    if (bindings.trees.childrenOf(term).length === 0) return variable;

    this.classes ??= new Map();
    const known = this.classes.get(root);
    if (known?.copy !== undefined) return this.standIn(variable, slot, known.copy);
    if (known) {
      known.knot ??= this.fresh(NONE, NONE);
      return known.knot;
    }
    this.classes.set(root, { copy: undefined, knot: undefined });
    return this.fold.enter(term, slot);
  }

  override leave(variable: T, copy: T, slot: number): T {
    const entry = this.classes?.get(this.bindings.sets.find(slot)) as Entry<T>;
    entry.copy = copy;
    return this.standIn(variable, slot, copy, entry.knot);
  }

  private instance(index: number, slot: number): T {
    const { bindings, instances, firsts } = this;
    const instance = instances[index];
    if (instance === undefined) {
      firsts[index] = slot;
      instances[index] = this.fresh(index, slot);
      return instances[index];
    }
    if (slot === firsts[index]) return instance;
    const standIn = this.fresh(NONE, NONE);
    const own = bindings.intern(standIn);
    const other = bindings.intern(instance);
    const pair = this.derive(own, other, slot, firsts[index]);
    bindings.link(own, bindings.sets.find(other), pair);
    return standIn;
  }

  /** What takes the place of a bound variable, given the copy of its term. */
  private standIn(variable: T, slot: number, copy: T, knot?: T): T {
    const { bindings } = this;
    if (copy === bindings.term(bindings.sets.find(slot))) return variable;
    if (!this.traced && knot === undefined) return copy;
    const standIn = knot ?? this.fresh(NONE, NONE);
    const own = bindings.intern(standIn);
    bindings.bind(own, copy, this.derive(own, NONE, slot, NONE));
    return standIn;
  }

  /** Records that `own` equals a variable or else its term, because `slot` equals `other`. */
  private derive(own: number, variable: number, slot: number, other: number): Cause {
    const { history } = this.bindings;
    if (history === undefined) return NONE;
    const equation = history.equation(undefined, history.reading(slot, other, NONE));
    const right = variable === NONE ? NONE : variableOperand(variable, false);
    return history.pair(variableOperand(own, false), right, equation);
  }
}
