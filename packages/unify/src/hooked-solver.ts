import { NONE } from '@equiv/union-find/kernel';
import { Holdings } from './class-values.js';
import { checkTerm, clashes } from './engine/adapter.js';
import type { Bindings } from './engine/bindings.js';
import type { Step } from './engine/descent.js';
import type { Cause, Held } from './engine/history.js';
import type { OccursCheck } from './engine/occurs-check.js';
import { type Fault, Solver } from './engine/solver.js';
import type { Pairs, UnifierOptions } from './options.js';

/** The solver of a unifier that has values or hooks. */
export class HookedSolver<T, V, D> extends Solver<T, V> {
  readonly holdings: Holdings<D> | undefined;
  /** Whether one of the user's functions is running. */
  inHook = false;
  /** In a hook: why it was called, and all that it has read since. */
  cause: Cause = NONE;
  /** In `onBind`: the root that was just bound, whose value can still be read. */
  justBound = NONE;
  private readonly onBind: UnifierOptions<T, V, D>['onBind'];
  private readonly onClash: UnifierOptions<T, V, D>['onClash'];
  private readonly onMerge: UnifierOptions<T, V, D>['onMerge'];
  private clashed = false;

  constructor(
    bindings: Bindings<T, V>,
    occurs: OccursCheck<T, V> | undefined,
    { values, onBind, onClash, onMerge }: UnifierOptions<T, V, D>,
  ) {
    super(bindings, occurs);
    this.holdings = values && new Holdings(values);
    this.onBind = onBind;
    this.onClash = onClash;
    this.onMerge = onMerge;
  }

  /** Whether a clash may be no failure. */
  get forgives(): boolean {
    return this.onClash !== undefined;
  }

  /** Whether a hook is running whose readings labels must follow. */
  get isWatching(): boolean {
    return this.inHook && this.cause !== NONE;
  }

  override equate(left: T, right: T, cause?: Cause): Fault<T> | undefined {
    const size = this.equal?.size ?? 0;
    this.clashed = false;
    try {
      return super.equate(left, right, cause);
    } finally {
      // Terms that `onClash` let pass are not equal, and it must hear of them again.
      if (this.clashed) this.equal?.truncate(size);
      this.inHook = false;
      this.cause = NONE;
      this.justBound = NONE;
    }
  }

  /** Notes, in a hook, that it relies on what a variable stands for. */
  readonly read = (slot: number): void => {
    this.cause = this.bindings.read(slot, this.cause);
  };

  /** Notes, in a hook, that it relies on a variable's value. */
  readValue(slot: number, held: Held<D>): void {
    if (this.isWatching)
      this.cause = this.bindings.history?.holding(slot, held, this.cause) ?? NONE;
  }

  protected override step(a: T, b: T, cause: Cause, depth: number): Step<T> {
    const { onMerge, adapter } = this;
    if (onMerge !== undefined && a !== b) {
      // Every pair is noted, so that a cycle is not reported round and round.
      this.stride = this.steps = 0;
      if (!clashes(adapter, this.headOf(a), this.headOf(b))) {
        this.enter(cause);
        onMerge(a, b);
        this.inHook = false;
      }
    }
    return super.step(a, b, cause, depth);
  }

  protected override link(left: number, right: number, cause: Cause, a: T, b: T): boolean {
    const { bindings, holdings } = this;
    const first = holdings?.ofClass(left);
    const second = holdings?.ofClass(right);
    let held: Held<D> | undefined = first ?? second;
    if (holdings && first && second) {
      if (!this.isAcyclic()) return false;
      const slot = bindings.find(a);
      this.enter(cause);
      this.readValue(slot, first);
      this.readValue(bindings.find(b), second);
      const value = holdings.merge(first.value, second.value);
      this.inHook = false;
      if (value === undefined) return this.refuse(a, b, bindings.events);
      if (value === second.value) held = second;
      else if (value !== first.value) held = { value, slot, cause: this.cause };
    }
    const root = bindings.link(left, right, cause);
    if (held) holdings?.put(root, held);
    return true;
  }

  protected override bind(
    variable: T,
    root: number,
    term: T,
    cause: Cause,
    depth: number,
  ): Step<T> {
    const { onBind } = this;
    const { events } = this.bindings;
    super.bind(variable, root, term, cause, depth);
    if (onBind === undefined) return true;
    if (!this.isAcyclic()) return false;
    this.enter(cause);
    this.justBound = root;
    const pairs = onBind(variable, term);
    this.justBound = NONE;
    this.inHook = false;
    if (pairs === false) return this.refuse(variable, term, events);
    return pairs === undefined || this.expand('onBind', pairs, depth);
  }

  protected override clash(left: T, right: T, cause: Cause, depth: number): Step<T> {
    const { onClash } = this;
    if (onClash === undefined) return super.clash(left, right, cause, depth);
    if (!this.isAcyclic()) return false;
    this.enter(cause);
    const pairs = onClash(left, right);
    this.inHook = false;
    if (pairs === undefined || pairs === false) return super.clash(left, right, this.cause, depth);
    this.clashed = true;
    return this.expand('onClash', pairs, depth);
  }

  private headOf(term: T): T {
    const slot = this.bindings.find(term);
    return slot === NONE ? term : this.bindings.headOf(term, slot);
  }

  private enter(cause: Cause): void {
    this.inHook = true;
    this.cause = cause;
  }

  private refuse(variable: T, term: T, events: number): false {
    return this.fail({ kind: 'refused', variable, term, path: [] }, this.cause, events);
  }

  /** Has the walk take the pairs that a hook gave, as one equation, before it goes on. */
  private expand(hook: string, pairs: Pairs<T>, depth: number): Step<T> {
    const caller = `Unifier: ${hook}`;
    if (!Array.isArray(pairs) || !pairs.every(isPair)) {
      throw new TypeError(`${caller} must give a list of pairs, [[left, right]], false or nothing`);
    }
    if (pairs.length === 0) return true;
    const lefts = pairs.map(([left]) => left);
    const rights = pairs.map(([, right]) => right);
    for (const term of lefts.concat(rights)) checkTerm(caller, this.adapter, term);
    const cause = this.bindings.history?.equation(undefined, this.cause) ?? NONE;
    return this.descend(lefts, rights, cause, depth, caller);
  }
}

function isPair(pair: unknown): boolean {
  return Array.isArray(pair) && pair.length === 2 && pair[0] != null && pair[1] != null;
}
