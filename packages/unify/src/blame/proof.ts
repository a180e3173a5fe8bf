import { type ExplainingUnionFind, UnionFind } from '@equiv/union-find';
import type { Bindings } from '../bindings.js';
import { type Cause, Equation, type Held, Holding, ITS_TERM } from './cause.js';

/** The edges of the proof forest, with their causes. */
export type Edges<T, L> = ExplainingUnionFind<Cause<T, L> | undefined>;

/** The equations behind a cause. It visits those and nothing else of the history. */
export class Proof<T, L, V> {
  /** Oldest first. */
  readonly equations: Equation<T, L>[] = [];
  /** Where each value that was read is taken to have come from. */
  readonly origins = new Map<Holding<T, L>, Held<T, L>>();
  private readonly reached = new Set<Cause<T, L>>();
  private paths: Paths<T, L> | undefined = undefined;

  /** @param edges brings the forest up to date, which many proofs do not need */
  constructor(
    private readonly bindings: Bindings<T, L, V>,
    private readonly holdings: { givenTo(slot: number): Held<T, L> | undefined } | undefined,
    private readonly edges: () => Edges<T, L>,
    readonly conclusion: Cause<T, L> | undefined,
  ) {
    this.reach(conclusion);
    // This loop also visits the causes that it adds.
    for (const cause of this.reached) {
      this.reach(cause.prior);
      if (cause instanceof Equation) this.equations.push(cause);
      else if (cause instanceof Holding) this.explainValue(cause);
      else if (cause.other === ITS_TERM) this.explainTerm(cause.slot);
      else this.connect(cause.slot, cause.other);
    }
    this.equations.sort((a, b) => a.order - b.order);
  }

  private reach(cause: Cause<T, L> | undefined): void {
    if (cause !== undefined) this.reached.add(cause);
  }

  private explainTerm(slot: number): void {
    const fact = this.bindings.facts.at(this.bindings.sets.find(slot));
    if (fact === undefined) return;
    this.reach(fact.cause);
    this.connect(slot, fact.slot);
  }

  /** Blames the nearest variable on the way to the value's origin that was given the same value. */
  private explainValue(holding: Holding<T, L>): void {
    const { slot, held } = holding;
    const likeIt = (other: number): Held<T, L> | undefined => {
      const given = this.holdings?.givenTo(other);
      // One that a hook gave may itself rest on this reading.
      const isPlain =
        given?.cause === undefined || (given.cause instanceof Equation && !given.cause.prior);
      return isPlain && given?.value === held.value ? given : undefined;
    };
    let origin = slot === held.slot ? held : likeIt(slot);
    for (const { to } of origin ? [] : (this.edges().path(slot, held.slot) ?? [])) {
      if (to !== held.slot) origin ??= likeIt(to);
    }
    origin ??= held;
    this.origins.set(holding, origin);
    this.reach(origin.cause);
    this.connect(slot, origin.slot);
  }

  private connect(a: number, b: number): void {
    if (a === b) return;
    this.paths ??= new Paths(this.edges(), (cause) => this.reach(cause));
    this.paths.walk(a, b);
  }
}

/**
 * Walks paths of the proof forest. As Nieuwenhuis and Oliveras do, it joins the ends of each edge
 * that it has used, so that no edge is walked again.
 */
class Paths<T, L> {
  /** The element in `walked` of each slot touched. */
  private readonly elements = new Map<number, number>();
  private readonly walked = new UnionFind();
  /** At each root of `walked`, the member nearest to the root of the proof tree. */
  private readonly highest: number[] = [];

  constructor(
    private readonly edges: Edges<T, L>,
    private readonly use: (cause: Cause<T, L> | undefined) => void,
  ) {}

  /** Uses the edges between two slots of one class. */
  walk(a: number, b: number): void {
    const meeting = this.meet(a, b);
    this.climb(a, meeting);
    this.climb(b, meeting);
  }

  private elementOf(slot: number): number {
    let element = this.elements.get(slot);
    if (element === undefined) {
      element = this.walked.make();
      this.elements.set(slot, element);
      this.highest.push(slot);
    }
    return element;
  }

  /** The far end of the walked edges above a slot. */
  private skip(slot: number): number {
    const element = this.elements.get(slot);
    return element === undefined ? slot : this.highest[this.walked.find(element)];
  }

  /** Where the ways up from two slots meet. They take turns, so neither overshoots by much. */
  private meet(a: number, b: number): number {
    const seen = new Set<number>();
    for (let [slot, other] = [a, b]; ; [slot, other] = [other, slot]) {
      if (slot < 0) continue;
      const top = this.skip(slot);
      if (seen.has(top)) return top;
      seen.add(top);
      slot = this.edges.proofParent(top);
    }
  }

  private climb(from: number, meeting: number): void {
    const { edges, walked } = this;
    for (let slot = this.skip(from); slot !== meeting; ) {
      const parent = edges.proofParent(slot);
      const top = this.skip(parent);
      const element = this.elementOf(slot);
      this.use(edges.proofReason(slot));
      walked.union(element, this.elementOf(parent));
      this.highest[walked.find(element)] = top;
      slot = top;
    }
  }
}

/** The labels of equations, each once. */
export function labelsOf<T, L>(equations: readonly Equation<T, L>[]): L[] {
  const labels = new Set<L>();
  for (const { label } of equations) if (label !== undefined) labels.add(label);
  return [...labels];
}
