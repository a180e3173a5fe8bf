import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import { curveThrough, type Point, route, textWidth } from './paths.js';
import { shorten } from './text.js';

/** A class to draw: its terms, each with the classes of its arguments. */
export interface GraphClass {
  readonly id: number;
  readonly nodes: readonly { readonly text: string; readonly args: readonly number[] }[];
}

/** A class, as a box with a row for each term. `x` and `y` are its top left corner. */
export interface ClassBox extends Point {
  readonly width: number;
  readonly height: number;
  readonly terms: readonly (Point & { readonly text: string })[];
}

/** Classes, with an arrow from each term to the class of each of its arguments. */
export interface ClassDrawing {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly ClassBox[];
  readonly arrows: readonly (Point & { readonly path: string })[];
}

const ROW = 24;
const PADDING = 5;
const LONGEST_TEXT = 28;
const MOST_TERMS = 120;
const MOST_ARROWS = 300;

/** An arrow from a term to its own box, which goes round the top right corner. */
function loop(start: Point, box: ClassBox, row: number): string {
  const reach = 14 + 5 * row;
  const [right, top, back] = [
    start.x + reach,
    box.y - reach,
    start.x - 12 - Math.min(10 * row, box.width - 24),
  ];
  return curveThrough([
    start,
    { x: right, y: start.y },
    { x: right, y: top },
    { x: back, y: top },
    { x: back, y: box.y },
  ]);
}

/** Lays the classes out from left to right, unless they are too many. */
export function drawClasses(classes: readonly GraphClass[]): ClassDrawing | undefined {
  const terms = classes.flatMap(({ nodes }) => nodes);
  if (terms.length > MOST_TERMS || terms.flatMap(({ args }) => args).length > MOST_ARROWS)
    return undefined;

  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', nodesep: 24, edgesep: 12, ranksep: 64 });
  const texts = classes.map(({ nodes }) => nodes.map(({ text }) => shorten(text, LONGEST_TEXT)));
  const links = classes.flatMap(({ id, nodes }, box) => {
    const width = Math.max(...texts[box].map(textWidth)) + 28;
    graph.setNode(`c${id}`, { width, height: nodes.length * ROW + 2 * PADDING });
    return nodes.flatMap(({ args }, row) =>
      [...new Set(args)].map((target) => ({ box, row, id, target, edge: {} as EdgeLabel })),
    );
  });
  for (const { id, target, row, edge } of links) {
    if (id !== target) graph.setEdge(`c${id}`, `c${target}`, edge, String(row));
  }
  // Keeping the order of the rows crosses fewer arrows than dagre, which knows nothing of rows.
  layout(graph, { disableOptimalOrderHeuristic: true });

  // Loops need room above and to the right.
  const { height: depth = 0 } = graph.graph();
  const margin = Math.max(
    6,
    // Dagre's size leaves out arrows that pass round the outermost boxes.
    ...links.flatMap(({ edge }) => edge.points ?? []).map(({ y }) => 6 + Math.max(-y, y - depth)),
    ...links.map(({ id, target, row }) => (id === target ? 18 + 5 * row : 0)),
  );
  const shift = ({ x = 0, y = 0 }: Partial<Point>): Point => ({ x: x + margin, y: y + margin });
  const boxes = classes.map(({ id }, box): ClassBox => {
    const { width, height } = graph.node(`c${id}`);
    const centre = shift(graph.node(`c${id}`));
    const y = centre.y - height / 2;
    const rows = texts[box].map((text, row) => ({
      text,
      x: centre.x,
      y: y + PADDING + (row + 0.5) * ROW,
    }));
    return { x: centre.x - width / 2, y, width, height, terms: rows };
  });
  const arrows = links.map(({ box, row, target, edge }) => {
    const [from, to] = [boxes[box], boxes[classes.findIndex(({ id }) => id === target)]];
    const forward = to.x >= from.x;
    const start = { x: from.x + (forward ? from.width : 0), y: from.terms[row].y };
    if (from === to) return { ...start, path: loop(start, from, row) };
    const points = edge.points?.map(shift) ?? [];
    const y = Math.min(Math.max(points[points.length - 2].y, to.y + 10), to.y + to.height - 10);
    const end = { x: to.x + (forward ? 0 : to.width), y };
    return { ...start, path: route(start, points, end, { x: forward ? 1 : -1, y: 0 }) };
  });
  const size = (length = 0): number => (classes.length > 0 ? length : 0) + 2 * margin;
  return { width: size(graph.graph().width), height: size(graph.graph().height), boxes, arrows };
}
