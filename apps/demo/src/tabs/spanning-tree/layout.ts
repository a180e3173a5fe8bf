import type { EdgeBatch } from '@equiv/graph-files';
import { hierarchy, partition } from 'd3-hierarchy';
import { UndirectedGraph } from 'graphology';
import forceAtlas2 from 'graphology-layout-forceatlas2';
import type { Point } from '../../ui/paths.js';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Places nodes by forces along the edges, from a start that is always the same. */
export function forceLayout({ nodeCount, sources, targets }: EdgeBatch): Point[] {
  const graph = new UndirectedGraph();
  for (let node = 0; node < nodeCount; node++) {
    const [radius, angle] = [10 * Math.sqrt(node + 1), node * GOLDEN_ANGLE];
    graph.addNode(node, { x: radius * Math.cos(angle), y: radius * Math.sin(angle) });
  }
  for (const [edge, source] of sources.entries())
    if (source !== targets[edge]) graph.mergeEdge(source, targets[edge]);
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
  // Every tree ends on the outermost ring, so that small ones do not crowd the middle.
  const rings = new Map<number, number>();
  const crowds = new Array<number>(top.height + 1).fill(0);
  for (const { data, height, parent } of nodes) {
    const ring =
      parent && parent.data >= 0 ? (rings.get(parent.data) ?? 0) + 1 : top.height - height;
    rings.set(data, ring);
    crowds[ring]++;
  }
  // The radius grows with the share of nodes inside it, so that the rings are evenly filled.
  let inside = 0;
  const radii = crowds.map((crowd, ring) => {
    inside += crowd;
    return Math.sqrt((inside - crowd) / nodes.length) + (0.3 * ring) / crowds.length;
  });
  const points: Point[] = [];
  for (const { data, x0, x1 } of nodes) {
    const [radius, angle] = [radii[rings.get(data) ?? 0], (x0 + x1) / 2];
    if (data >= 0) points[data] = { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  }
  return points;
}
