import { IntList, NONE } from '@equiv/union-find/kernel';
import { Slots } from '../slots/slots.js';
import type { Bindings } from './bindings.js';
import { Cycles } from './cycles.js';
import { Fold, Rebuilder } from './fold.js';

/** Replaces bound variables by their terms, all the way down, and remembers that until a change. */
export class Resolver<T, V> extends Rebuilder<T> {
  /** Whether a cycle was met, which makes the results meaningless. Never for rational trees. */
  cyclic = false;
  private readonly bindings: Bindings<T, V>;
  private readonly rational: boolean;
  private readonly fold: Fold<T, T>;
  private cycles: Cycles<T, V> | undefined = undefined;
  /** The roots of the classes whose terms have been rebuilt, and the result for each. */
  private readonly roots = new Slots<number>();
  private readonly results: T[] = [];
  /** The roots of the classes that the fold is inside. */
  private readonly entered = new IntList();
  /** The version of the bindings that the results are for. */
  private version: number;
  private onRead: ((slot: number) => void) | undefined = undefined;

  constructor(bindings: Bindings<T, V>, rational: boolean) {
    super(bindings.adapter);
    this.bindings = bindings;
    this.rational = rational;
    this.fold = new Fold(bindings.adapter, this);
    this.version = bindings.version;
  }

  /**
   * A variable whose value is infinite is replaced only at the top, which keeps this finite.
   * @param onRead is told of every variable met that has a slot
   */
  resolve(term: T, onRead?: (slot: number) => void): T {
    const { bindings, fold } = this;
    const { version } = bindings;
    // Terms that are only passing through must not pile up.
    const isFull = fold.size > 2 * bindings.slots.size + 1024;
    if (this.version !== version || isFull || onRead) this.forget();
    this.version = NONE;
    this.onRead = onRead;
    let result = fold.run(term);
    const slot = this.rational ? bindings.find(result) : NONE;
    if (slot !== NONE) result = fold.run(bindings.headOf(result, slot));
    this.onRead = undefined;
    this.version = version;
    return result;
  }

  /** The value of each bound variable, in the order in which they were met. */
  solution(): Map<V, T> {
    const { adapter, bindings } = this;
    const solution = new Map<V, T>();
    if (this.version !== bindings.version) this.forget();
    this.version = NONE;
    this.onRead = undefined;
    for (let slot = 0; slot < bindings.slots.size && !this.cyclic; slot++) {
      const root = bindings.sets.find(slot);
      const term = bindings.term(root);
      if (term === undefined && bindings.leader(root) === slot) continue;
      solution.set(
        adapter.variableKey(bindings.variable(slot)) as V,
        term === undefined
          ? bindings.variable(bindings.leader(root))
          : (this.enter(term, root) ?? this.leave(term, this.fold.run(term))),
      );
    }
    this.version = bindings.version;
    return solution;
  }

  variable(variable: T, key: V): T | undefined {
    const { bindings } = this;
    const slot = bindings.slotOf(variable, key);
    if (slot === NONE) return variable;
    this.onRead?.(slot);
    const root = bindings.sets.find(slot);
    const term = bindings.term(root);
    if (term === undefined) return bindings.leaderOf(variable, slot, root);
    if (this.rational) {
      this.cycles ??= new Cycles(bindings);
      if (this.cycles.fold.run(variable)) return variable;
    }
    return this.enter(term, root);
  }

  inside(): T {
    const { items, length } = this.entered;
    return this.bindings.term(items[length - 1]) as T;
  }

  leave(_variable: T, result: T): T {
    const root = this.entered.pop();
    if (result !== this.bindings.term(root) && !this.cyclic) {
      this.roots.add(root);
      this.results.push(result);
    }
    return result;
  }

  /** Lets go of what is remembered. */
  forget(): void {
    const { results } = this;
    while (results.length > 0) results.pop();
    this.roots.truncate(0);
    this.entered.length = 0;
    this.fold.forget();
    this.cycles = undefined;
    this.cyclic = false;
  }

  /** The result for a bound class, if it is known. If not, the fold must go into its term. */
  private enter(term: T, root: number): T | undefined {
    if (this.adapter.children(term).length === 0) return term;
    const { entered, results } = this;
    const place = results.length > 0 ? this.roots.find(root) : NONE;
    if (place !== NONE) return results[place];
    // As in Brent's algorithm, a cycle comes back to the class at the last power of two.
    const depth = entered.length;
    if (depth > 0 && entered.items[(1 << (31 - Math.clz32(depth))) - 1] === root)
      this.cyclic = true;
    if (this.cyclic) return term;
    entered.push(root);
    return undefined;
  }
}
