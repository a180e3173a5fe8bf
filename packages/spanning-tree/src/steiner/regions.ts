import { UnionFind } from '@equiv/union-find';
import { doubles, Heap, ints, NO_DOUBLES, NONE } from '@equiv/union-find/kernel';
import type { Adjacency } from '../adjacency.js';
import type { Edges } from '../input/edges.js';
import { keepShapes } from '../keep-shapes.js';

/** The graph divided among the terminals: each node goes to the one that is nearest. */
export interface Regions {
  /** Each node's terminal, as a position in their list, or `NONE` if the search did not reach it. */
  readonly owners: Int32Array;
  readonly distances: Float64Array;
  /** The next node on the way to the terminal. */
  readonly ways: Int32Array;
  /** Edges between two regions. Each stands for the path through it from one terminal to the other. */
  readonly borders: number[];
}

const emptyQueue = (): Heap => new Heap(NO_DOUBLES);

/**
 * Dijkstra's algorithm, from all the terminals at once. It stops when the paths that it has found
 * join all the terminals, and every path yet to be found is longer than those.
 */
export function regionsOf(
  graph: Edges,
  { starts, arcs }: Adjacency,
  terminals: readonly number[],
): Regions {
  keepShapes(emptyQueue);
  const { nodeCount } = graph;
  const { tails, lengths } = alongArcs(graph, arcs);
  const owners = ints(nodeCount).fill(NONE);
  const ways = ints(nodeCount);
  const distances = doubles(nodeCount);
  const borders: number[] = [];
  const queue = new Heap(distances);
  for (let position = 0; position < terminals.length; position++) {
    owners[terminals[position]] = position;
    queue.promote(terminals[position]);
  }
  const joined = new UnionFind(terminals.length);
  for (let longest = 0; queue.length > 0; ) {
    const node = queue.pop();
    const here = distances[node];
    if (2 * here >= longest && joined.setCount === 1) break;
    for (let at = starts[node], end = starts[node + 1]; at < end; at++) {
      const other = tails[at];
      const distance = here + lengths[at];
      const owner = owners[other];
      if (owner === NONE || distance < distances[other]) {
        owners[other] = owners[node];
        distances[other] = distance;
        ways[other] = node;
        queue.promote(other);
      } else if (distances[other] <= here && owner !== owners[node]) {
        // The other node is no further out than this one, so its region is final.
        const length = distance + distances[other];
        const joins = joined.union(owner, owners[node]);
        if (joins && length > longest) longest = length;
        // A path between joined terminals that is longer than all that joined them is of no use.
        if (joins || length < longest) borders.push(arcs[at] >> 1);
      }
    }
  }
  return { owners, distances, ways, borders };
}

/** Each arc's tail and weight. In a loop this tight, the processor waits for many of them at once. */
function alongArcs(graph: Edges, arcs: Int32Array): { tails: Int32Array; lengths: Float64Array } {
  const { sources, targets, weights } = graph;
  const tails = ints(arcs.length);
  const lengths = doubles(arcs.length);
  for (let at = 0; at < arcs.length; at++) {
    const edge = arcs[at] >> 1;
    const source = sources[edge];
    tails[at] = source + (arcs[at] & 1) * (targets[edge] - source);
    lengths[at] = weights[edge];
  }
  return { tails, lengths };
}
