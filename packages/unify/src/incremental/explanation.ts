import { UnionFind } from '@equiv/union-find';
import type { Cause, Equation, Graph } from './graph.js';

/**
 * Gathers the equations behind equalities of nodes from the proof forest. As Nieuwenhuis and
 * Oliveras do, it joins the ends of each edge it has used, so that no edge is walked again.
 */
export class Explanation<T, L, V> {
  readonly #graph: Graph<T, L, V>;
  readonly #equations = new Set<Equation<T, L>>();
  readonly #pending: (readonly [number, number])[] = [];
  /** The element in `#explained` of each node touched. */
  readonly #elements = new Map<number, number>();
  readonly #explained = new UnionFind();
  /** At each root of `#explained`, the member nearest to the root of the proof tree. */
  readonly #highest: number[] = [];

  constructor(graph: Graph<T, L, V>) {
    this.#graph = graph;
  }

  /** Asks why two nodes of one class are equal. */
  addEquality(a: number, b: number): void {
    this.#pending.push([a, b]);
  }

  addCause(cause: Cause<T, L>): void {
    if (!cause) return;
    if ('parents' in cause) this.#pending.push(cause.parents);
    else this.#equations.add(cause);
  }

  /** The equations behind all that was added, oldest first. */
  equations(): Equation<T, L>[] {
    for (let pair = this.#pending.pop(); pair; pair = this.#pending.pop()) {
      const meeting = this.#meet(...pair);
      for (const node of pair) this.#climb(node, meeting);
    }
    return [...this.#equations].sort((a, b) => a.order - b.order);
  }

  #elementOf(node: number): number {
    let element = this.#elements.get(node);
    if (element === undefined) {
      element = this.#explained.make();
      this.#elements.set(node, element);
      this.#highest.push(node);
    }
    return element;
  }

  /** The far end of the explained edges above a node. */
  #skip(node: number): number {
    const element = this.#elements.get(node);
    return element === undefined ? node : this.#highest[this.#explained.find(element)];
  }

  /** Where the ways up from two nodes meet. They take turns, so neither overshoots by much. */
  #meet(a: number, b: number): number {
    const seen = new Set<number>();
    for (let [node, other] = [a, b]; ; [node, other] = [other, node]) {
      if (node < 0) continue;
      const top = this.#skip(node);
      if (seen.has(top)) return top;
      seen.add(top);
      node = this.#graph.sets.proofParent(top);
    }
  }

  #climb(from: number, meeting: number): void {
    const { sets } = this.#graph;
    for (let node = this.#skip(from); node !== meeting; ) {
      const parent = sets.proofParent(node);
      const top = this.#skip(parent);
      const element = this.#elementOf(node);
      this.addCause(sets.proofReason(node));
      this.#explained.union(element, this.#elementOf(parent));
      this.#highest[this.#explained.find(element)] = top;
      node = top;
    }
  }
}

/** The labels of equations, each once. */
export function labelsOf<T, L>(equations: readonly Equation<T, L>[]): L[] {
  const labels = new Set(equations.map((equation) => equation.label));
  return [...labels].filter((label) => label !== undefined);
}
