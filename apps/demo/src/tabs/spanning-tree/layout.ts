import { hierarchy, partition } from 'd3-hierarchy';
import { UndirectedGraph } from 'graphology';
import forceAtlas2 from 'graphology-layout-forceatlas2';
import type { Point } from '../../ui/paths.js';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Places nodes by forces along the edges, from a start that is always the same. */
export function forceLayout(
  nodeCount: number,
  edges: readonly (readonly [number, number])[],
): Point[] {
  const graph = new UndirectedGraph();
  for (let node = 0; node < nodeCount; node++) {
    const [radius, angle] = [10 * Math.sqrt(node + 1), node * GOLDEN_ANGLE];
    graph.addNode(node, { x: radius * Math.cos(angle), y: radius * Math.sin(angle) });
  }
  for (const [source, target] of edges) if (source !== target) graph.mergeEdge(source, target);
  const settings = { ...forceAtlas2.inferSettings(graph), slowDown: 2 };
  const places = forceAtlas2(graph, { iterations: 400, settings });
  return graph.mapNodes((node) => places[node]);
}

/** Places a forest in rings, with a wedge for each branch. `towards` is -1 at the centres. */
export function radialLayout(towards: readonly number[]): Point[] {
  const children = new Map<number, number[]>();
  towards.forEach((inner, node) => {
    if (!children.get(inner)?.push(node)) children.set(inner, [node]);
  });
  const centres = children.get(-1) ?? [];
  const top = hierarchy(centres.length === 1 ? centres[0] : -1, (node) => children.get(node));
  const nodes = partition<number>()
    .size([2 * Math.PI, 1])(top.count())
    .descendants();
  // The radius grows with the share of nodes inside it, so that the rings are evenly filled.
  const inside: number[] = [];
  nodes.forEach(({ depth }, index) => {
    inside[depth] ??= index / nodes.length;
  });
  const points: Point[] = [];
  for (const { data, depth, x0, x1 } of nodes) {
    const radius = Math.sqrt(inside[depth]) + (0.3 * depth) / inside.length;
    if (data >= 0)
      points[data] = { x: radius * Math.cos((x0 + x1) / 2), y: radius * Math.sin((x0 + x1) / 2) };
  }
  return points;
}
