import type { Engine } from '../runtime/solver/engine.js';
import type { Store } from '../runtime/store/store.js';
import { byAge, type Stored } from '../runtime/store/stored.js';
import { findChain } from '../runtime/store/watch.js';
import { list, struct, type Term, type Var } from '../runtime/terms/terms.js';
import { variablesOf } from '../runtime/terms/walk.js';
import type { Interpreter } from './interpreter.js';

/** The goals that `freeze/2`, `when/2` and `dif/2` put off, and attributes: all hidden constraints. */
export class Delays {
  private goals: Store | undefined;
  private attributes: Store | undefined;
  private comparisons: Store | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly interpreter: Interpreter,
  ) {}

  /** Calls `goal` once, when a variable of `term` is next bound. */
  add(term: Term, goal: Term): void {
    this.goals ??= this.declare(true, ({ a2 }) => a2);
    this.goals.insert(term, goal);
  }

  /** The same for a comparison of clpfd and its own variables. */
  addComparison(goal: Term): void {
    this.comparisons ??= this.declare(true, ({ a2 }) => a2);
    this.comparisons.scan();
    this.comparisons.insert(goal, goal);
  }

  /** A comparison that has been put off since this time, and still waits. */
  comparisonSince(time: number): Term | undefined {
    const newest = this.comparisons?.scan().first()?.constraint;
    return newest && newest.age >= time ? newest.a2 : undefined;
  }

  /** Gives a variable an attribute, or with no value takes it away. */
  setAttribute(variable: Var, module: string, value?: Term): void {
    this.attributes ??= this.declare(false, ({ a1, a2, a3 }) =>
      struct(':', a3, struct('attr_unify_hook', a2, a1)),
    );
    const old = this.find(variable, module);
    if (value !== undefined) this.attributes.insert(variable, value, module);
    if (old) this.attributes.remove(old);
  }

  attribute(variable: Var, module: string): Term | undefined {
    return this.find(variable, module)?.a2;
  }

  /** The goals that would give these variables their attributes and delayed goals again. */
  goalsOn(variables: readonly Var[]): Term[] {
    const found = new Set<Stored>();
    for (const variable of variables) {
      for (const store of [this.attributes, this.goals, this.comparisons]) {
        const waiting = store && findChain(variable, store.firstSlot)?.list();
        for (const one of waiting?.sort(byAge) ?? []) found.add(one);
      }
    }
    return [...found].map(({ store, a1, a2, a3 }) =>
      store === this.attributes ? struct('put_attr', a1, a3, a2) : a2,
    );
  }

  /** What waits on the variables of some terms, and on the variables of what waits in turn. */
  reachedFrom(terms: readonly Term[]): Term[] {
    if (!(this.goals ?? this.attributes ?? this.comparisons)) return [];
    const variables = new Set(variablesOf(list(terms)));
    for (const variable of variables) {
      for (const other of variablesOf(list(this.goalsOn([variable])))) variables.add(other);
    }
    return this.goalsOn([...variables]);
  }

  private find(variable: Var, module: string): Stored | undefined {
    const chain = this.attributes && findChain(variable, this.attributes.firstSlot);
    return chain?.list().find(({ a3 }) => a3 === module);
  }

  private declare(wakesOnBoth: boolean, goalOf: (waiting: Stored) => Term): Store {
    const store = this.engine.hiddenStore({
      name: '$waiting',
      modes: '???',
      wakesAt: [0],
      wakesOnBoth,
    });
    store.reactivate = (depth, waiting) => {
      store.remove(waiting);
      return this.interpreter.call(depth, goalOf(waiting));
    };
    return store;
  }
}
