import { BLOCK, type Edges } from './input/edges.js';

/** Some edges of a graph that form a tree. */
export interface Tree<EdgeList> {
  /** Keys for a graphology graph, and indexes for arrays. */
  edges: EdgeList;
  /** The sum of the edges' weights. */
  weight: number;
}

export function treeOf(graph: Edges, edges: Int32Array): Tree<string[] | Uint32Array> {
  const sum = new Sum();
  for (let i = 0; i < edges.length; i++) sum.add(graph.weights[edges[i]]);
  return { edges: edgeList(graph, edges, edges.length), weight: sum.value };
}

/** The first `count` edges as the graph's form names them: by key, or by index. */
export function edgeList(
  { keys }: Edges,
  edges: Int32Array,
  count: number,
): string[] | Uint32Array {
  if (keys) {
    const list = new Array<string>(count);
    for (let i = 0; i < count; i++) list[i] = keys.edges[edges[i]];
    return list;
  }
  // An array this long has a buffer of its own.
  if (count > BLOCK && count === edges.length) return new Uint32Array(edges.buffer, 0, count);
  const list = new Uint32Array(count);
  for (let i = 0; i < count; i++) list[i] = edges[i];
  return list;
}

/** A sum that carries each addition's rounding error along (Knuth's two-sum). */
export class Sum {
  #total = -0;
  #error = -0;

  add(value: number): void {
    const next = this.#total + value;
    const part = next - this.#total;
    this.#error += this.#total - (next - part) + (value - part);
    this.#total = next;
  }

  get value(): number {
    return Number.isFinite(this.#total) ? this.#total + this.#error + 0 : this.#total;
  }
}
