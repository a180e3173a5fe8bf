import type { Adapter } from '@equiv/terms';
import { withChildren } from './adapter.js';
import type { Step } from './failure.js';
import { containsItself, Fold, type Visit } from './fold.js';

/** Classes of equal terms. */
export interface Classes<T> {
  /** For a variable, the term that stands for its class; any other term as it is. */
  shallowResolve(term: T): T;
}

/** Tells whether a term's value is an infinite tree. */
class Infinite<T> extends Fold<T, boolean> {
  readonly #classes: Classes<T>;

  constructor(adapter: Adapter<T>, classes: Classes<T>) {
    super(adapter);
    this.#classes = classes;
  }

  protected override follow(term: T): T {
    return this.#classes.shallowResolve(term);
  }

  protected leaf(): boolean {
    return false;
  }

  protected node(_term: T, results: boolean[]): boolean {
    return results.includes(true);
  }

  protected override cycle(): boolean {
    return true;
  }
}

/** Replaces bound variables by their values, all the way down. */
export class Resolver<T> extends Fold<T, T> {
  /** The first cycle met, which makes the results meaningless. Never set for rational trees. */
  firstCycle: Step<T>[] | undefined;
  readonly #classes: Classes<T>;
  readonly #infinite: Infinite<T> | undefined;

  constructor(adapter: Adapter<T>, classes: Classes<T>, rational: boolean) {
    super(adapter);
    this.#classes = classes;
    this.#infinite = rational ? new Infinite(adapter, classes) : undefined;
  }

  /** A variable whose value is infinite is replaced only at the top, which keeps this finite. */
  resolve(term: T): T {
    return this.run(this.#classes.shallowResolve(term));
  }

  protected override follow(term: T): T {
    const value = this.#classes.shallowResolve(term);
    return value !== term && this.#infinite?.run(value) ? term : value;
  }

  protected leaf(term: T): T {
    return term;
  }

  protected node(term: T, children: T[]): T {
    return withChildren(this.adapter, term, children);
  }

  protected override cycle(outer: T, inner: Visit<T, T>): T {
    if (this.firstCycle) return outer;
    const steps: Step<T>[] = [];
    let throughVariable = false;
    for (let at: typeof inner.parent = inner; at; at = at.term === outer ? undefined : at.parent) {
      steps.push({ term: at.term, index: at.index });
      throughVariable ||= this.adapter.variableKey(at.children[at.index]) !== undefined;
    }
    if (!throughVariable) throw containsItself();
    this.firstCycle = steps.reverse();
    return outer;
  }
}
