/** What each node is called, as plain data that a worker can post. */
export type NodeNames = KeyedNames | NumberedNames;

/** The names in a `NodeTable`: a node's key is its integer name, or else `~i` for `names[i]`. */
export interface KeyedNames {
  readonly size: number;
  readonly keys: Int32Array;
  readonly names: readonly string[];
}

/** Nodes that a file declares by their count. */
export interface NumberedNames {
  size: number;
  /** The number of the first node. */
  first: number;
  /** If set, this many nodes are a matrix's rows `r1`..., and the rest its columns `c1`... */
  readonly rows?: number;
  /** The names of those that do not go by their number. */
  readonly labels?: readonly (string | undefined)[];
}

export function nameOf(nodes: NodeNames, node: number): string {
  if ('keys' in nodes) {
    const key = nodes.keys[node];
    return key < 0 ? nodes.names[~key] : String(key);
  }
  const { first, rows, labels } = nodes;
  if (rows !== undefined) return node < rows ? `r${node + 1}` : `c${node - rows + 1}`;
  return labels?.[node] ?? String(first + node);
}

/** What `bipartite` puts before the names in each of the two columns. */
export const SIDES = ['source:', 'target:'] as const;
