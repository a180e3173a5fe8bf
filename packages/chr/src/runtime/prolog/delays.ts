import type { Outcome } from '../frames.js';
import type { Store } from '../store.js';
import type { Term } from '../terms.js';
import type { Host } from './host.js';

/** The goals that `freeze/2`, `when/2` and `dif/2` put off. They wait as hidden constraints. */
export class Delays {
  private store: Store | undefined;

  constructor(private readonly m: Host) {}

  /** Calls `goal` once, when a variable of `term` is next bound. */
  add(term: Term, goal: Term): void {
    this.store ??= this.declare();
    this.store.insert(term, goal);
  }

  private declare(): Store {
    const store = this.m.hiddenStore({
      name: '$delay',
      modes: '?+',
      wakesAt: [0],
      wakesOnBoth: true,
    });
    store.reactivate = (depth, delay): Outcome => {
      store.remove(delay);
      return this.m.interpreter.call(depth, delay.a2);
    };
    return store;
  }
}
