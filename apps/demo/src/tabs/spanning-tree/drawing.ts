import type { EdgeBatch, GraphFile } from '@equiv/graph-files';
import type { Point } from '../../ui/paths.js';
import { shorten } from '../../ui/text.js';
import { branchesOf, mainNodes } from './branches.js';
import { coordinates, positions } from './coordinates.js';
import { type Labelled, labelledEdges } from './labelled.js';

/** A node on the screen. */
export interface DrawnNode extends Point {
  /** Its number in the graph. */
  readonly node: number;
  /** Its key, or its label where keys are only numbers. */
  readonly name: string;
  /** Its label, which is shown under the pointer. */
  readonly title: string;
  readonly degree: number;
}

/** As much of a graph as the page can draw without stalling. */
export interface Drawing {
  readonly nodes: readonly DrawnNode[];
  /** Some edges outside the tree, by the numbers of their ends in the graph. */
  readonly others: readonly (readonly [number, number])[];
  /** Every edge with its weight, if they are few enough to be labelled. `others` is then empty. */
  readonly labelled: readonly Labelled[];
}

const MOST_NODES = 5000;
const MOST_OTHERS = 3000;
const MOST_LABELLED = 80;
/** Forces take time in the square of the nodes. */
const FORCE_LIMITS = { nodes: 800, edges: 20_000 };

function degreesOf({ nodeCount, sources, targets }: EdgeBatch): Uint32Array {
  const degrees = new Uint32Array(nodeCount);
  for (const ends of [sources, targets]) for (const node of ends) degrees[node]++;
  return degrees;
}

/** Chooses what to draw of a graph and its spanning forest, and where. */
export async function draw(
  graph: GraphFile,
  forest: EdgeBatch,
  treeEdges: Uint32Array,
): Promise<Drawing> {
  const branches = branchesOf(forest);
  const shown = mainNodes(branches, MOST_NODES);
  const places = new Map(shown.map((node, place) => [node, place]));
  const attributes = shown.map((node) => graph.nodeAttributes(node));
  const ends = (edge: number): [number, number] => [graph.sources[edge], graph.targets[edge]];

  let points = graph.points ? positions(graph.points, shown) : coordinates(attributes);
  let withOthers = true;
  if (!points && shown.length > 0) {
    const { forceLayout, radialLayout } = await import('./layout.js');
    withOthers = graph.nodeCount <= FORCE_LIMITS.nodes && graph.edgeCount <= FORCE_LIMITS.edges;
    points = withOthers
      ? forceLayout(graph.nodeCount, [...graph.sources.keys()].map(ends))
      : radialLayout(shown.map((node) => places.get(branches.towards[node]) ?? -1));
  }

  const others: [number, number][] = [];
  let labelled: Labelled[] = [];
  if (graph.edgeCount <= MOST_LABELLED && shown.length === graph.nodeCount) {
    labelled = labelledEdges(graph, treeEdges);
  } else if (withOthers && shown.length === graph.nodeCount) {
    const inTree = new Set(treeEdges);
    const stride = Math.ceil(graph.edgeCount / MOST_OTHERS);
    for (let edge = 0; edge < graph.edgeCount; edge += stride) {
      if (!inTree.has(edge) && graph.sources[edge] !== graph.targets[edge]) others.push(ends(edge));
    }
  }

  const degrees = degreesOf(graph);
  const nodes = (points ?? []).map(({ x, y }, place) => {
    const node = shown[place];
    const key = graph.nodeKey(node);
    const title = shorten(String(attributes[place].label ?? attributes[place].name ?? key), 48);
    return {
      x,
      y,
      node,
      title,
      name: shorten(/^n?[\d.]+$/.test(key) ? title : key, 24),
      degree: degrees[node],
    };
  });
  return { nodes, others, labelled };
}
