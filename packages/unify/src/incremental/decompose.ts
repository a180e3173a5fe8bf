import { agree } from '../adapter.js';
import type { Cause, Graph, Parents } from './graph.js';

/** Two nodes whose children are being made equal, pair by pair. */
interface Frame {
  readonly outer: Frame | undefined;
  readonly cause: Parents;
  index: number;
}

/** Two nodes that have to be equal, for this cause, and cannot be. */
export interface Mismatch<T, L> {
  readonly left: number;
  readonly right: number;
  readonly cause: Cause<T, L>;
  readonly path: number[];
}

/**
 * Merges the classes of two nodes, and those of their children, from left to right. `allow` sees
 * each pair of nodes first, and may refuse it. Nothing is undone after a mismatch.
 */
export function decompose<T, L, V>(
  graph: Graph<T, L, V>,
  first: number,
  second: number,
  equation: Cause<T, L>,
  allow: (left: number, right: number) => boolean,
): Mismatch<T, L> | undefined {
  const { adapter, terms, arity } = graph;
  let frame: Frame | undefined;
  for (let left = first, right = second; ; ) {
    const cause = frame ? frame.cause : equation;
    const a = graph.headOf(left);
    const b = graph.headOf(right);
    const bothBound = a !== b && !graph.isVariable(a) && !graph.isVariable(b);
    if ((bothBound && !agree(adapter, terms[a], terms[b])) || !allow(left, right)) {
      const path: number[] = [];
      for (; frame; frame = frame.outer) path.push(frame.index);
      return { left, right, cause, path: path.reverse() };
    }
    if (a !== b) graph.merge(left, right, cause);
    if (bothBound && arity[a] > 0) frame = { cause: { parents: [a, b] }, outer: frame, index: -1 };

    while (frame && ++frame.index === arity[frame.cause.parents[0]]) frame = frame.outer;
    if (!frame) return undefined;
    left = graph.childOf(frame.cause.parents[0], frame.index);
    right = graph.childOf(frame.cause.parents[1], frame.index);
  }
}
