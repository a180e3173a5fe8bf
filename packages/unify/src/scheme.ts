import type { Term } from '@equiv/terms';
import { Interner, NONE } from '@equiv/union-find/kernel';
import type { Bindings } from './bindings.js';
import { type Fact, ITS_TERM, Premise } from './blame/cause.js';
import { Fold, Rebuilder } from './fold.js';

/** A polymorphic type: each use of it gets new variables in the place of these. */
export interface Scheme<T = Term> {
  /** The quantified variables, in order of first appearance. */
  readonly variables: readonly T[];
  readonly term: T;
}

/** What a unifier remembers of a scheme that it made, if there were labels or values. */
export interface Derivation<T, L, D> {
  /** The term as it was given, whose bound variables lead to the labels of the definition. */
  readonly source: T;
  /** The newest fact at that time. While it stands, so does all that came before. */
  readonly root: number;
  readonly fact: Fact<T, L> | undefined;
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
  readonly slot: number;
  copy: T | undefined;
  /** The variable that stands for the copy, if the class lies on a cycle. */
  knot: T | undefined;
}

/**
 * Copies the parts of a term that lead to quantified variables. With labels, each variable on the
 * way gets a stand-in that is equal to its copy for the same reasons, so that an error leads back
 * into the definition, and only to the parts of it that matter.
 */
export class Instance<T, L, V> extends Rebuilder<T> {
  inside: T | undefined = undefined;
  private readonly quantified = new Interner<unknown>(12);
  /** For each quantified variable: its instance, and the slot that first stood for it. */
  private readonly instances: (T | undefined)[] = [];
  private readonly firsts: number[] = [];
  private classes: Map<number, Entry<T>> | undefined = undefined;
  private readonly entered: Entry<T>[] = [];

  constructor(
    private readonly bindings: Bindings<T, L, V>,
    private readonly fresh: Fresh<T>,
    variables: readonly T[],
    /** Whether labels are to follow. */
    private readonly traced: boolean,
  ) {
    super(bindings.adapter);
    for (const variable of variables) {
      const key = this.adapter.variableKey(variable);
      if (key === undefined) {
        throw new TypeError("Unifier.instantiate: a scheme's variables must all be variables");
      }
      this.quantified.add(key);
      this.instances.push(undefined);
      this.firsts.push(NONE);
    }
  }

  of(term: T): T {
    return new Fold(this.adapter, this).run(term);
  }

  variable(variable: T, key: V): T | undefined {
    const { bindings, quantified } = this;
    const index = quantified.find(key);
    if (index !== NONE && !this.traced) return this.instance(index, NONE);
    const slot = bindings.variables.find(key);
    if (index !== NONE) return this.instance(index, slot);
    if (slot === NONE) return variable;
    const root = bindings.sets.find(slot);
    const term = bindings.terms[root];
    if (term === undefined) {
      const leader = quantified.find(this.adapter.variableKey(bindings.leaders[root]));
      return leader === NONE ? variable : this.instance(leader, this.traced ? slot : NONE);
    }
    if (this.adapter.children(term).length === 0) return variable;

    this.classes ??= new Map();
    const known = this.classes.get(root);
    if (known?.copy !== undefined) return this.standIn(variable, slot, known.copy);
    if (known) {
      known.knot ??= this.fresh(NONE, NONE);
      return known.knot;
    }
    const entry = { slot, copy: undefined, knot: undefined };
    this.classes.set(root, entry);
    this.entered.push(entry);
    this.inside = term;
    return undefined;
  }

  leave(variable: T, copy: T): T {
    const entry = this.entered.pop() as Entry<T>;
    entry.copy = copy;
    return this.standIn(variable, entry.slot, copy, entry.knot);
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
    const cause = bindings.equation(
      standIn,
      instance,
      undefined,
      new Premise(slot, firsts[index], undefined),
    );
    bindings.link(bindings.intern(standIn), bindings.intern(instance), cause);
    return standIn;
  }

  /** What takes the place of a bound variable, given the copy of its term. */
  private standIn(variable: T, slot: number, copy: T, knot?: T): T {
    const { bindings, traced } = this;
    if (copy === bindings.terms[bindings.sets.find(slot)]) return variable;
    if (!traced && knot === undefined) return copy;
    const standIn = knot ?? this.fresh(NONE, NONE);
    const basis = traced ? new Premise<T, L>(slot, ITS_TERM, undefined) : undefined;
    const own = bindings.intern(standIn);
    bindings.bind(own, own, copy, bindings.equation(standIn, copy, undefined, basis));
    return standIn;
  }
}
