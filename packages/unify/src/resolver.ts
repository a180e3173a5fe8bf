import { NONE } from '@equiv/union-find/kernel';
import type { Bindings } from './bindings.js';
import { Fold, Rebuilder } from './fold.js';
import { Cycles } from './occurs/cycles.js';

/** Stands for the result of a class while the fold is inside its term. */
const ENTERED = /* @__PURE__ */ Symbol('entered');

/** Replaces bound variables by their terms, all the way down, and remembers that until a change. */
export class Resolver<T, L, V> extends Rebuilder<T> {
  inside: T | undefined = undefined;
  /** Whether a cycle was met, which makes the results meaningless. Never for rational trees. */
  cyclic = false;
  private readonly bindings: Bindings<T, L, V>;
  private readonly rational: boolean;
  private readonly fold: Fold<T, T>;
  private cycles: Cycles<T, L, V> | undefined = undefined;
  /** By root, its resolved term. */
  private readonly results: (T | typeof ENTERED | undefined)[] = [];
  /** The roots that have a result, and those that the fold is inside. */
  private readonly resolved: number[] = [];
  private readonly entered: number[] = [];
  /** The version of the bindings that the results are for. */
  private version: number;
  private onRead: ((slot: number) => void) | undefined = undefined;

  constructor(bindings: Bindings<T, L, V>, rational: boolean) {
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
    const isFull = fold.size > 2 * bindings.slots + 1024;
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
    const { adapter, variables, sets, terms, leaders } = this.bindings;
    const solution = new Map<V, T>();
    if (this.version !== this.bindings.version) this.forget();
    this.version = NONE;
    this.onRead = undefined;
    for (let slot = 0; slot < terms.length && !this.cyclic; slot++) {
      const key = variables.keys[slot];
      const root = sets.find(slot);
      const term = terms[root];
      if (term !== undefined) {
        solution.set(key, this.enter(term, root) ?? this.leave(term, this.fold.run(term)));
      } else if (adapter.variableKey(leaders[root]) !== key) {
        solution.set(key, leaders[root]);
      }
    }
    this.version = this.bindings.version;
    return solution;
  }

  variable(variable: T, key: V): T | undefined {
    const { bindings } = this;
    const slot = bindings.variables.find(key);
    if (slot === NONE) return variable;
    this.onRead?.(slot);
    const root = bindings.sets.find(slot);
    const term = bindings.terms[root];
    if (term === undefined) return bindings.leaderOf(variable, slot, root);
    if (this.rational) {
      this.cycles ??= new Cycles(bindings);
      if (this.cycles.fold.run(variable)) return variable;
    }
    return this.enter(term, root);
  }

  leave(_variable: T, result: T): T {
    const root = this.entered.pop() as number;
    this.results[root] = result;
    return result;
  }

  /** The result for a bound class, if it is known. If not, the fold must go into its term. */
  private enter(term: T, root: number): T | undefined {
    if (this.adapter.children(term).length === 0) return term;
    const { results } = this;
    while (results.length <= root) results.push(undefined);
    const result = results[root];
    if (result === ENTERED) {
      this.cyclic = true;
      return term;
    }
    if (result !== undefined) return result;
    results[root] = ENTERED;
    this.resolved.push(root);
    this.entered.push(root);
    this.inside = term;
    return undefined;
  }

  private forget(): void {
    const { results, resolved, entered } = this;
    while (resolved.length > 0) results[resolved.pop() as number] = undefined;
    while (entered.length > 0) entered.pop();
    this.fold.forget();
    this.cycles = undefined;
    this.cyclic = false;
  }
}
