import type { Engine } from '../runtime/solver/engine.js';
import type { Store } from '../runtime/store/store.js';
import { byAge, type Stored } from '../runtime/store/stored.js';
import { findChain } from '../runtime/store/watch.js';
import { struct, type Term, type Var } from '../runtime/terms/terms.js';
import type { Interpreter } from './interpreter.js';

/** The goals that `freeze/2`, `when/2` and `dif/2` put off, and attributes: all hidden constraints. */
export class Delays {
  private goals: Store | undefined;
  private attributes: Store | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly interpreter: Interpreter,
  ) {}

  /** Calls `goal` once, when a variable of `term` is next bound. */
  add(term: Term, goal: Term): void {
    this.goals ??= this.declare(true, ({ a2 }) => a2);
    this.goals.insert(term, goal);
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
      for (const store of [this.attributes, this.goals]) {
        const waiting = store && findChain(variable, store.firstSlot)?.list();
        for (const one of waiting?.sort(byAge) ?? []) found.add(one);
      }
    }
    return [...found].map(({ store, a1, a2, a3 }) =>
      store === this.goals ? a2 : struct('put_attr', a1, a3, a2),
    );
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
