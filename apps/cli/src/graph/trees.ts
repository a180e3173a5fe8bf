// The trees that `mst` finds besides the spanning forest of a list of edges.
import type { GraphSummary, Points } from '@equiv/graph-files';
import { arborescence, steinerTree, type Tree } from '@equiv/spanning-tree';
import { spanPoints } from '@equiv/spanning-tree/points';
import { UserError } from '../io/errors.js';
import type { Loaded } from './load.js';
import { statusLine } from './progress.js';
import type { Kept } from './reducers.js';

export function treeOfPoints({ coordinates, dimensions, metric }: Points): Kept {
  const status = statusLine();
  const onProgress = (fraction: number): void =>
    status.show(`${Math.floor(100 * fraction)}% of the tree found`);
  try {
    return { ...spanPoints(coordinates, { dimensions, metric, onProgress }), details: [] };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UserError(`counting from 0, ${error.message.replace(/^spanPoints: /, '')}`);
  } finally {
    status.clear();
  }
}

/** The graph cut down to a Steiner tree. Each of `given` is a node, or several with commas between. */
export function steinerOf(loaded: Loaded, given: readonly string[]): Loaded {
  const { graph, kept } = loaded;
  const nodesOf = finder(
    graph,
    given.flatMap((text) => [text, ...text.split(/\s*,\s*/)]),
  );
  const terminals = given
    .flatMap((text) => (nodesOf(text).length > 0 ? [text] : text.split(/\s*,\s*/)))
    .map((name) => only('--terminals', name, nodesOf(name)));
  const tree = picked(
    kept,
    naming(
      loaded,
      () => steinerTree(kept, terminals),
      (first, others) => `no path joins the terminal ${first} to ${others}`,
    ),
  );
  const nodes = Uint32Array.from(new Set([...terminals, ...tree.sources, ...tree.targets])).sort();
  const numbers = new Uint32Array(graph.nodeCount);
  for (const [number, node] of nodes.entries()) numbers[node] = number;
  return {
    ...loaded,
    graph: {
      ...graph,
      nodeCount: nodes.length,
      nodeKey: (node) => graph.nodeKey(nodes[node]),
      nodeAttributes: (node) => graph.nodeAttributes(nodes[node]),
      nestedAttributes: (node) => graph.nestedAttributes?.(nodes[node]) ?? {},
    },
    kept: {
      ...tree,
      nodeCount: nodes.length,
      sources: tree.sources.map((node) => numbers[node]),
      targets: tree.targets.map((node) => numbers[node]),
    },
  };
}

/** The best arborescence and its root. Where a file does not tell, an edge leads from its source to its target. */
export function arborescenceOf(
  loaded: Loaded,
  given: string | true,
  maximum: boolean | undefined,
): [tree: Kept, root: string | undefined] {
  const { graph, kept, directions } = loaded;
  if (directions.includes(false) && directions.some((directed) => directed !== false)) {
    throw new UserError('--root needs files that are all directed, or all undirected');
  }
  const root = given === true ? undefined : only('--root', given, finder(graph, [given])(given));
  const isDirected = (edge: number): boolean =>
    kept.details[edge]?.directed ?? graph.traits.directed ?? true;
  const found = naming(
    loaded,
    () => arborescence({ ...kept, isDirected }, { root, maximum }),
    (first, others) =>
      given === true
        ? `no one node can reach ${first} and also ${others}`
        : `the root ${first} cannot reach ${others}`,
  );
  const tree = picked(kept, found);
  const details = Array.from(found.edges, (edge, i) => ({
    key: undefined,
    attributes: {},
    ...tree.details[i],
    directed: isDirected(edge),
  }));
  const node = root ?? found.root;
  return [{ ...tree, details }, node === undefined ? undefined : graph.nodeKey(node)];
}

function picked(all: Kept, { edges, weight }: Tree<Uint32Array>): Kept {
  return {
    nodeCount: all.nodeCount,
    sources: edges.map((edge) => all.sources[edge]),
    targets: edges.map((edge) => all.targets[edge]),
    weights: Float64Array.from(edges, (edge) => all.weights[edge]),
    details: Array.from(edges, (edge) => all.details[edge]),
    weight,
  };
}

/** Gives for each of some names the node with that key, or else those with that label. */
function finder(graph: GraphSummary, names: readonly string[]): (name: string) => number[] {
  const search = (nameOf: (node: number) => string): Map<string, number[]> => {
    const found = new Map(names.map((name): [string, number[]] => [name.normalize(), []]));
    for (let node = 0; node < graph.nodeCount; node++)
      found.get(nameOf(node).normalize())?.push(node);
    return found;
  };
  const byKey = search(graph.nodeKey);
  let byLabel: Map<string, number[]> | undefined;
  return (name) => {
    const nodes = byKey.get(name.normalize()) ?? [];
    if (nodes.length > 0) return nodes;
    byLabel ??= search((node) => {
      const { label, name: other } = graph.nodeAttributes(node);
      return String(label ?? other ?? graph.nodeKey(node));
    });
    return byLabel.get(name.normalize()) ?? [];
  };
}

function only(flag: string, name: string, nodes: readonly number[]): number {
  if (nodes.length === 1) return nodes[0];
  const fault = nodes.length === 0 ? 'there is no node' : `${nodes.length} nodes are called`;
  throw new UserError(`${flag}: ${fault} ${JSON.stringify(name)}`);
}

/** Runs a search, and words its refusal with the file's names for the nodes. */
function naming<Result>(
  { graph, kept }: Loaded,
  search: () => Result,
  say: (first: string, others: string) => string,
): Result {
  try {
    return search();
  } catch (error) {
    const { nodes, edge } = error as { nodes?: number[]; edge?: number };
    const shown = (node: number): string => JSON.stringify(graph.nodeKey(node));
    if (edge !== undefined) {
      const ends = `${shown(kept.sources[edge])} to ${shown(kept.targets[edge])}`;
      throw new UserError(
        `the edge from ${ends} weighs ${kept.weights[edge]}, and --terminals allows no negative weight`,
      );
    }
    if (!nodes) throw error;
    const [first, ...others] = nodes.slice(0, 11).map(shown);
    throw new UserError(
      say(first, others.join(', ') + (nodes.length > 11 ? ` and ${nodes.length - 11} more` : '')),
    );
  }
}
