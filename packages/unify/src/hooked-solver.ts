import { NONE } from '@equiv/union-find/kernel';
import { checkTerm } from './adapter.js';
import type { Bindings } from './bindings.js';
import { type Cause, type Held, Holding } from './blame/cause.js';
import { Holdings } from './class-values.js';
import type { Frame } from './descent.js';
import type { OccursCheck } from './occurs/check.js';
import type { Pairs, UnifierOptions } from './options.js';
import { type Fault, Solver } from './solver.js';

/** How deep the pairs of one hook may lie within those of others. */
const MOST_NESTED = 100_000;

/** The pairs that a hook gave, which are being unified. */
interface Expansion<T, L> {
  readonly frame: Frame<T, L>;
  readonly pairs: readonly (Cause<T, L> | undefined)[];
}

/** The solver of a unifier that has values or hooks. */
export class HookedSolver<T, L, V, D> extends Solver<T, L, V> {
  readonly holdings: Holdings<T, L, D> | undefined;
  /** Whether one of the user's functions is running. */
  inHook = false;
  /** In a hook: why it was called, and all that it has read since. */
  cause: Cause<T, L> | undefined = undefined;
  /** In `onBind`: the root that was just bound, whose value can still be read. */
  justBound = NONE;
  private readonly onBind: UnifierOptions<T, V, D>['onBind'];
  private readonly onClash: UnifierOptions<T, V, D>['onClash'];
  private readonly onMerge: UnifierOptions<T, V, D>['onMerge'];
  /** Outermost first. */
  private readonly expansions: Expansion<T, L>[] = [];
  private clashed = false;

  constructor(
    bindings: Bindings<T, L, V>,
    occurs: OccursCheck<T, L, V> | undefined,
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

  override equate(left: T, right: T, cause?: Cause<T, L>): Fault<T, L> | undefined {
    const size = this.equal?.size ?? 0;
    this.clashed = false;
    try {
      return super.equate(left, right, cause);
    } finally {
      // Terms that `onClash` let pass are not equal, and it must hear of them again.
      if (this.clashed) this.equal?.truncate(size);
      while (this.expansions.length > 0) this.expansions.pop();
      this.inHook = false;
      this.cause = undefined;
      this.justBound = NONE;
    }
  }

  /** Notes, in a hook, that it relies on what a variable stands for. */
  readonly read = (slot: number): void => {
    if (this.cause !== undefined) this.cause = this.bindings.premise(slot, this.cause);
  };

  protected override step(a: T, b: T, given: Cause<T, L> | undefined): boolean {
    const { frame, onMerge } = this;
    const expansion = this.expansions.at(-1);
    let cause = given;
    if (expansion && expansion.frame === frame) {
      // The last pair is a stand-in, which tells that the others are done.
      if (frame.index === expansion.pairs.length) return this.expansions.pop() !== undefined;
      cause = expansion.pairs[frame.index];
    }
    if (onMerge === undefined) return super.step(a, b, cause);
    // Every pair is noted, so that a cycle is not reported round and round.
    this.stride = this.steps = 0;
    if (!super.step(a, b, cause)) return false;
    if (a === b) return true;
    this.enter(undefined);
    onMerge(a, b);
    this.inHook = false;
    return true;
  }

  protected override link(
    a: T,
    b: T,
    x: number,
    y: number,
    cause: Cause<T, L> | undefined,
  ): boolean {
    const { bindings, holdings } = this;
    const first = holdings?.ofClass(bindings.sets.find(x));
    const second = holdings?.ofClass(bindings.sets.find(y));
    let held: Held<T, L, D> | undefined = first ?? second;
    if (holdings && first && second) {
      if (!this.isAcyclic()) return false;
      this.enter(cause && new Holding(x, first, new Holding(y, second, cause)));
      const value = holdings.merge(first.value, second.value);
      this.inHook = false;
      if (value === undefined) return this.refuse(a, b, bindings.events);
      if (value === second.value) held = second;
      else if (value !== first.value) held = { value, slot: x, cause: this.cause };
    }
    const root = bindings.link(x, y, cause);
    if (held) holdings?.put(root, held);
    return true;
  }

  protected override bind(
    variable: T,
    slot: number,
    root: number,
    term: T,
    cause: Cause<T, L> | undefined,
  ): boolean {
    const { onBind } = this;
    const { events } = this.bindings;
    super.bind(variable, slot, root, term, cause);
    if (onBind === undefined) return true;
    if (!this.isAcyclic()) return false;
    this.enter(cause);
    this.justBound = root;
    const pairs = onBind(variable, term);
    this.justBound = NONE;
    this.inHook = false;
    if (pairs === false) return this.refuse(variable, term, events);
    if (pairs !== undefined) this.expand('onBind', pairs);
    return true;
  }

  protected override clash(left: T, right: T, cause: Cause<T, L> | undefined): boolean {
    const { onClash } = this;
    if (onClash === undefined) return super.clash(left, right, cause);
    if (!this.isAcyclic()) return false;
    this.enter(cause);
    const pairs = onClash(left, right);
    this.inHook = false;
    if (pairs === undefined || pairs === false) return super.clash(left, right, this.cause);
    this.clashed = true;
    this.expand('onClash', pairs);
    return true;
  }

  /** A path ends where a hook took over. */
  protected override path(): number[] {
    if (this.expansions.length > 0) this.frame = this.expansions[0].frame.parent;
    return super.path();
  }

  private enter(cause: Cause<T, L> | undefined): void {
    this.inHook = true;
    this.cause = cause;
  }

  private refuse(variable: T, term: T, events: number): false {
    const reason = { kind: 'refused', variable, term, path: this.path() } as const;
    this.fault = { reason, cause: this.cause, events };
    return false;
  }

  /** Has the walk take the pairs that a hook gave, before it goes on. */
  private expand(hook: string, pairs: Pairs<T>): void {
    const { adapter, bindings, expansions } = this;
    const caller = `Unifier: ${hook}`;
    if (!Array.isArray(pairs) || !pairs.every(isPair)) {
      throw new TypeError(`${caller} must give a list of pairs, [[left, right]], false or nothing`);
    }
    if (pairs.length === 0) return;
    if (expansions.length === MOST_NESTED) {
      throw new RangeError(
        `${caller} does not end: the pairs that it gives have led to further pairs ${MOST_NESTED} times over`,
      );
    }
    const lefts = pairs.map(([left]) => left);
    const rights = pairs.map(([, right]) => right);
    for (const term of [...lefts, ...rights]) checkTerm(caller, adapter, term);
    const causes = pairs.map(([left, right]) =>
      bindings.equation(left, right, undefined, this.cause),
    );
    lefts.push(lefts[0]);
    rights.push(lefts[0]);
    this.frame = { lefts, rights, parent: this.frame, cause: undefined, index: -1 };
    expansions.push({ frame: this.frame, pairs: causes });
  }
}

function isPair(pair: unknown): boolean {
  return Array.isArray(pair) && pair.length === 2 && pair[0] != null && pair[1] != null;
}
