import type { EdgeBatch, GraphSummary } from '@equiv/graph-files';
import type { Point } from '../../ui/paths.js';
import { branchesOf, mainNodes } from './branches.js';
import { coordinates, positions } from './coordinates.js';
import { onePerPair, pick } from './edges.js';

/** A node on the screen. */
export interface DrawnNode extends Point {
  /** Its number in the graph. */
  readonly node: number;
  /** Its label, which is shown under the pointer. */
  readonly title: string;
  readonly degree: number;
}

/** As much of a graph as the page can draw without stalling. */
export interface Drawing {
  /** The best connected first. */
  readonly nodes: readonly DrawnNode[];
  /** The edges to draw behind the tree. */
  readonly backdrop: EdgeBatch;
  /** Whether those are all the edges, and so few that they show their weights. */
  readonly isSmall: boolean;
}

const MOST_NODES = 5000;
const MOST_BEHIND = 3000;
const MOST_WEIGHTS = 80;
/** Forces take time in the square of the nodes. */
const FORCE_LIMITS = { nodes: 800, edges: 20_000 };

/** What a file calls a node, besides its key. */
export function titleOf(graph: GraphSummary, node: number): string {
  const { label, name } = graph.nodeAttributes(node);
  return String(label ?? name ?? graph.nodeKey(node));
}

/** Chooses what to draw of a graph and its spanning forest, and where. */
export async function draw(
  graph: GraphSummary & EdgeBatch,
  forest: EdgeBatch,
  treeEdges: Uint32Array,
): Promise<Drawing> {
  const { nodeCount, edgeCount, sources, targets } = graph;
  const branches = branchesOf(forest);
  const shown = mainNodes(branches, MOST_NODES);

  let points = graph.points
    ? positions(graph.points, shown)
    : coordinates(shown.map((node) => graph.nodeAttributes(node)));
  let hasBackdrop = shown.length === nodeCount;
  if (!points && shown.length > 0) {
    const { forceLayout, radialLayout } = await import('./layout.js');
    const places = new Map(shown.map((node, place) => [node, place]));
    hasBackdrop = nodeCount <= FORCE_LIMITS.nodes && edgeCount <= FORCE_LIMITS.edges;
    points = hasBackdrop
      ? forceLayout(graph)
      : radialLayout(shown.map((node) => places.get(branches.towards[node]) ?? -1));
  }

  const degrees = new Uint32Array(nodeCount);
  for (const ends of [sources, targets]) for (const node of ends) degrees[node]++;
  const nodes = (points ?? []).map((point, place) => {
    const node = shown[place];
    return { ...point, node, title: titleOf(graph, node), degree: degrees[node] };
  });

  const isSmall = edgeCount <= MOST_WEIGHTS && shown.length === nodeCount;
  const length = hasBackdrop ? Math.min(edgeCount, MOST_BEHIND) : 0;
  const sample = Array.from({ length }, (_, index) => Math.floor((index * edgeCount) / length));
  return {
    nodes: nodes.sort((a, b) => b.degree - a.degree),
    backdrop: isSmall ? onePerPair(graph, treeEdges) : pick(graph, sample),
    isSmall,
  };
}
