import { type ExplainingUnionFind, UnionFind } from '@equiv/union-find';
import { NONE } from '@equiv/union-find/kernel';
import type { Bindings } from '../engine/bindings.js';
import { type Cause, EQUATION, type Held, type History, HOLDING, PAIR } from '../engine/history.js';

/** The edges of the proof forest, with their causes. */
export type Edges = ExplainingUnionFind<Cause>;

/** What a proof is read from. */
export interface Sources<T, V> {
  readonly bindings: Bindings<T, V>;
  readonly history: History;
  /** Brings the forest up to date, which many proofs do not need. */
  edges(): Edges;
  readonly values: GivenValues | undefined;
}

/** The values that variables themselves were given. */
export interface GivenValues {
  /** Whether any may have been replaced since. */
  readonly hasReplaced: boolean;
  givenTo(slot: number): Held | undefined;
}

/** That the variable in `slot` equals the one in `other`, or for `NONE` its class's term. */
export interface Equality {
  readonly slot: number;
  readonly other: number;
}

/** What a record rests on. */
export interface Premises {
  readonly equalities: Equality[];
  readonly causes: Cause[];
}

/** The equations behind a cause. It visits those and nothing else of the history. */
export class Proof<T, V> {
  /** Oldest first. */
  readonly equations: Cause[] = [];
  /** The records that the proof uses. */
  private readonly used = new Set<Cause>();
  private paths: Paths | undefined = undefined;

  constructor(
    readonly sources: Sources<T, V>,
    readonly conclusion: Cause,
  ) {
    const { bindings, history } = sources;
    const { used } = this;
    used.add(conclusion);
    // This loop also visits the records that it adds.
    for (const record of used) {
      if (record === NONE) continue;
      const { equalities, causes } = this.premisesOf(record);
      if (history.kind(record) === EQUATION) this.equations.push(record);
      for (const cause of causes) used.add(cause);
      for (const { slot, other } of equalities) {
        const pair = other === NONE ? history.pairOf(bindings.sets.find(slot)) : NONE;
        used.add(pair);
        if (other !== NONE) this.connect(slot, other);
        else if (pair !== NONE) this.connect(slot, boundBy(history, pair));
      }
    }
    this.equations.sort((a, b) => a - b);
  }

  premisesOf(record: Cause): Premises {
    const { history } = this.sources;
    const kind = history.kind(record);
    const first = history.first(record);
    const second = history.second(record);
    const premises: Premises = { equalities: [], causes: [history.prior(record)] };
    if (kind === PAIR) {
      for (const operand of [first, second]) {
        if (operand >= 0 && operand & 1)
          premises.equalities.push({ slot: operand >> 1, other: NONE });
      }
    } else if (kind === HOLDING) {
      const origin = this.originOf(record, history.items[second] as Held);
      premises.equalities.push({ slot: first, other: origin.slot });
      premises.causes.push(origin.cause);
    } else if (kind !== EQUATION) {
      premises.equalities.push({ slot: first, other: second });
    }
    return premises;
  }

  /** The nearest variable, on the way to a value's origin, that was given the same value. */
  private originOf(holding: Cause, held: Held): Held {
    const { sources } = this;
    const { history } = sources;
    const slot = history.first(holding);
    const likeIt = (other: number): Held | undefined => {
      const given = sources.values?.givenTo(other);
      // One that was given later may itself rest on this reading.
      return given && given.value === held.value && given.cause < holding ? given : undefined;
    };
    let origin = slot === held.slot ? held : likeIt(slot);
    for (const { to } of origin ? [] : (sources.edges().path(slot, held.slot) ?? [])) {
      origin ??= to === held.slot ? held : likeIt(to);
    }
    return origin ?? held;
  }

  private connect(a: number, b: number): void {
    if (a === b) return;
    this.paths ??= new Paths(this.sources.edges(), (cause) => this.used.add(cause));
    this.paths.walk(a, b);
  }
}

/** The slot of the variable that a pair bound. */
function boundBy(history: History, pair: Cause): number {
  const first = history.first(pair);
  return (first >= 0 && (first & 1) === 0 ? first : history.second(pair)) >> 1;
}

/**
 * Walks paths of the proof forest. As Nieuwenhuis and Oliveras do, it joins the ends of each edge
 * that it has used, so that no edge is walked again.
 */
class Paths {
  /** The element in `walked` of each slot touched. */
  private readonly elements = new Map<number, number>();
  private readonly walked = new UnionFind();
  /** At each root of `walked`, the member nearest to the root of the proof tree. */
  private readonly highest: number[] = [];

  constructor(
    private readonly edges: Edges,
    private readonly use: (cause: Cause) => void,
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
      this.use(edges.proofReason(slot) ?? NONE);
      walked.union(element, this.elementOf(parent));
      this.highest[walked.find(element)] = top;
      slot = top;
    }
  }
}

/** The labels of equations, each once. */
export function labelsOf(history: History, equations: readonly Cause[]): unknown[] {
  const labels = new Set(equations.map((equation) => history.label(equation)));
  labels.delete(undefined);
  return [...labels];
}
