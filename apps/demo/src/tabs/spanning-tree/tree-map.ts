import { MultiGraph } from 'graphology';
import Sigma from 'sigma';
import { layerPlain, pathLine } from 'sigma/rendering';
import type { Point } from '../../ui/paths.js';
import { formatNumber } from '../../ui/text.js';
import { themeColor, themeFont } from '../../ui/theme.js';
import type { Colouring } from './colouring.js';
import type { DrawnNode } from './drawing.js';
import type { Spanned } from './jobs.js';

type NodeData = DrawnNode & {
  readonly color: string;
  readonly size: number;
  /** The number of its cluster, if it is the hub of one that has a colour. */
  readonly group: number | undefined;
  /** Whether its label is always shown. */
  readonly prominent: boolean;
  readonly isWeight?: boolean;
};
type EdgeData = { readonly color: string; readonly size: number; readonly inTree: boolean };

function buildGraph(
  { forest, drawing }: Spanned,
  { labels, groups }: Colouring,
  width: number,
): MultiGraph<NodeData, EdgeData> {
  const graph = new MultiGraph<NodeData, EdgeData>();
  const colors = new Map(groups.map(({ label }, group) => [label, themeColor(`group-${group}`)]));
  const [plain, cut] = ['muted', 'line-strong'].map(themeColor);
  const faint = themeColor(drawing.others.length > 500 ? 'backdrop-edge' : 'line');
  const colorOf = (node: number): string => colors.get(labels[node]) ?? plain;
  const scale = Math.min(2.2, Math.max(0.3, (4 + width / 60) / Math.sqrt(drawing.nodes.length)));
  const typical =
    1 + drawing.nodes.reduce((sum, { degree }) => sum + degree, 0) / drawing.nodes.length;

  for (const node of drawing.nodes) {
    const group = groups.length > 1 ? groups.findIndex(({ hub }) => hub === node) : -1;
    const size = scale * Math.min(6, 1.8 + 1.3 * Math.sqrt(node.degree / typical));
    graph.addNode(node.node, {
      ...node,
      size,
      color: colorOf(node.node),
      group: group < 0 ? undefined : group,
      prominent:
        forest.nodeCount <= 30 || (group >= 0 && groups[group].size >= forest.nodeCount / 100),
    });
  }
  for (const [source, target] of drawing.others) {
    graph.addEdge(source, target, { color: faint, size: 1, inTree: false });
  }
  // Sigma turns an edge's label along the edge, so a weight is an unseen node at its middle.
  for (const [source, target, weight] of drawing.labelled) {
    graph.addEdge(source, target, { color: faint, size: 2.2, inTree: false });
    const [a, b] = [graph.getNodeAttributes(source), graph.getNodeAttributes(target)];
    const name = formatNumber(weight);
    graph.addNode(`${source}-${target}`, {
      ...a,
      x: (a.x + b.x) / 2,
      y: (a.y + b.y) / 2,
      name,
      title: name,
      size: 0.1,
      group: undefined,
      prominent: true,
      isWeight: true,
    });
  }
  forest.sources.forEach((source, step) => {
    const target = forest.targets[step];
    if (!graph.hasNode(source) || !graph.hasNode(target)) return;
    const look =
      labels[source] === labels[target]
        ? { color: colorOf(source), size: 2.6 * Math.sqrt(scale) }
        : { color: cut, size: drawing.labelled.length > 0 ? 2.4 : 1.2 };
    graph.addEdgeWithKey(step, source, target, { ...look, inTree: true });
  });
  return graph;
}

/** The corners of a box around the nodes, without those that lie far from the middle half. */
function bulk(nodes: readonly Point[]): [low: Point, high: Point] {
  let near = nodes;
  for (const axis of ['x', 'y'] as const) {
    const sorted = nodes.map((node) => node[axis]).sort((a, b) => a - b);
    const [first, third] = [0.25, 0.75].map((share) => sorted[Math.floor(share * sorted.length)]);
    near = near.filter(
      (node) => Math.max(first - node[axis], node[axis] - third) <= 1.25 * (third - first),
    );
  }
  const [xs, ys] = [near.map(({ x }) => x), near.map(({ y }) => y)];
  return [
    { x: Math.min(...xs), y: Math.min(...ys) },
    { x: Math.max(...xs), y: Math.max(...ys) },
  ];
}

/** A spanning forest drawn by sigma, up to a step of Kruskal's algorithm. */
export class TreeMap {
  readonly #sigma: Sigma<NodeData, EdgeData>;
  /** How many edges the forest has. */
  #last = 0;
  /** How many of them are shown. */
  #step = 0;

  /** @throws if the browser has no WebGL 2 */
  constructor(container: HTMLElement) {
    const [ink, surface, line, weight] = ['ink', 'surface', 'line-strong', 'keyword'].map(
      themeColor,
    );
    this.#sigma = new Sigma(new MultiGraph<NodeData, EdgeData>(), container, {
      // By default sigma gives every edge enough vertices to draw a loop, and we draw none.
      primitives: { edges: { paths: [pathLine()], layers: [layerPlain()] } },
      settings: {
        itemSizesReference: 'screen',
        gestureTarget: 'shared',
        enableCameraRotation: false,
        allowInvalidContainer: true,
        stagePadding: 28,
        zoomToSizeRatioFunction: (ratio) => ratio ** 0.15,
        minEdgeThickness: 1,
        labelRenderedSizeThreshold: 4,
        labelGridCellSize: 90,
        labelDensity: 0.2,
      },
      styles: {
        nodes: {
          x: { attribute: 'x' },
          y: { attribute: 'y' },
          size: { attribute: 'size' },
          color: { attribute: 'color' },
          depth: (_, { isHovered }) => (isHovered ? 'topNodes' : 'nodes'),
          label: ({ name, title, group }, { isHovered }) =>
            `${group === undefined ? '' : `${group + 1} · `}${isHovered ? title : name}`,
          labelVisibility: ({ prominent }, { isHovered }) =>
            isHovered || prominent ? 'visible' : 'auto',
          labelFont: themeFont(),
          labelSize: ({ group, isWeight }) => (group === undefined && !isWeight ? 10.5 : 12.5),
          labelPosition: ({ isWeight }) => (isWeight ? 'over' : 'right'),
          labelColor: ({ isWeight }) => (isWeight ? weight : ink),
          labelDepth: 'topNodes',
          labelBackgroundColor: surface.replace(/rgb\((.*)\)/, 'rgba($1, 0.9)'),
          labelBackgroundPadding: 1,
          backdropVisibility: (_, { isHovered }) => (isHovered ? 'visible' : 'hidden'),
          backdropColor: surface,
          backdropBorderColor: line,
          backdropBorderWidth: 1,
          backdropPadding: 5,
        },
        edges: {
          size: { attribute: 'size' },
          color: { attribute: 'color' },
          depth: ({ inTree }) => (inTree ? 'topEdges' : 'edges'),
          visibility: (_, { isHidden }) => (isHidden ? 'hidden' : 'visible'),
        },
      },
    });
  }

  /** Shows a whole forest. */
  show(spanned: Spanned, colouring: Colouring): void {
    // Sigma would keep an edge hidden if the next graph had one of the same key.
    this.seek(this.#last);
    this.#sigma.setGraph(buildGraph(spanned, colouring, this.#sigma.getDimensions().width));

    this.#last = spanned.forest.sources.length;
    this.#step = this.#last;
  }

  /** Shows only the first `step` edges of the forest. */
  seek(step: number): void {
    const graph = this.#sigma.getGraph();
    const changed: string[] = [];
    for (let edge = Math.min(step, this.#step); edge < Math.max(step, this.#step); edge++) {
      if (graph.hasEdge(edge)) changed.push(String(edge));
    }
    this.#sigma.setEdgesState(changed, { isHidden: step < this.#step });
    this.#step = step;
  }

  /** Points the camera at the bulk of the nodes, which a few far ones would otherwise squeeze. */
  frame(nodes: readonly DrawnNode[]): void {
    const sigma = this.#sigma;
    const camera = sigma.getCamera().setState({ x: 0.5, y: 0.5, ratio: 1 });
    if (nodes.length < 100) return;
    const [low, high] = bulk(nodes).map((corner) =>
      sigma.graphToViewport(corner, { cameraState: camera.getState() }),
    );
    const { width, height } = sigma.getDimensions();
    const ratio = 1.12 * Math.max((high.x - low.x) / width, (low.y - high.y) / height);
    const centre = sigma.viewportToFramedGraph({
      x: (low.x + high.x) / 2,
      y: (low.y + high.y) / 2,
    });
    if (ratio > 0 && ratio < 0.75) camera.setState({ ...centre, ratio });
  }

  /** Moves the camera. */
  move(motion: 'zoomIn' | 'zoomOut' | 'reset'): void {
    this.#sigma.getCamera()[motion]();
  }

  /** Frees the canvas. */
  close(): void {
    this.#sigma.kill();
  }
}
