import { MultiGraph } from 'graphology';
import Sigma from 'sigma';
import { themeColor } from '../../ui/theme.js';
import type { Colouring } from './colouring.js';
import type { DrawnNode } from './drawing.js';
import type { Spanned } from './jobs.js';

type NodeData = DrawnNode & {
  readonly color: string;
  readonly size: number;
  readonly group?: number | undefined;
};
type EdgeData = { readonly color: string; readonly size: number; readonly inTree: boolean };

function buildGraph(
  { forest, drawing }: Spanned,
  { labels, groups }: Colouring,
): MultiGraph<NodeData, EdgeData> {
  const graph = new MultiGraph<NodeData, EdgeData>();
  const colors = new Map(groups.map(({ label }, group) => [label, themeColor(`group-${group}`)]));
  const [plain, cut, faint] = ['muted', 'line-strong', 'backdrop-edge'].map(themeColor);
  const colorOf = (node: number): string => colors.get(labels[node]) ?? plain;
  const scale = Math.min(2.2, Math.max(0.3, 18 / Math.sqrt(drawing.nodes.length)));
  const busiest = Math.max(1, ...drawing.nodes.map(({ degree }) => degree));

  for (const node of drawing.nodes) {
    const group = groups.length > 1 ? groups.findIndex(({ hub }) => hub === node) : -1;
    const size = scale * (2 + 3.2 * Math.sqrt(node.degree / busiest));
    graph.addNode(node.node, {
      ...node,
      size,
      color: colorOf(node.node),
      group: group < 0 ? undefined : group,
    });
  }
  for (const [source, target] of drawing.others) {
    graph.addEdge(source, target, { color: faint, size: 1, inTree: false });
  }
  forest.sources.forEach((source, step) => {
    const target = forest.targets[step];
    if (!graph.hasNode(source) || !graph.hasNode(target)) return;
    const look =
      labels[source] === labels[target]
        ? { color: colorOf(source), size: Math.max(1, 2.6 * scale) }
        : { color: cut, size: 1.2 };
    graph.addEdgeWithKey(step, source, target, { ...look, inTree: true });
  });
  return graph;
}

/** The range of the values within Tukey's fences, and whether any lie outside. */
function bulk(values: readonly number[]): { low: number; high: number; trimmed: boolean } {
  const sorted = values.toSorted((a, b) => a - b);
  const [first, third] = [0.25, 0.75].map((share) => sorted[Math.floor(share * sorted.length)]);
  const reach = 1.5 * (third - first);
  const inside = sorted.filter((value) => value >= first - reach && value <= third + reach);
  return {
    low: inside[0],
    high: inside[inside.length - 1],
    trimmed: inside.length < sorted.length,
  };
}

/** A spanning forest drawn by sigma, up to a step of Kruskal's algorithm. */
export class TreeMap {
  readonly #sigma: Sigma<NodeData, EdgeData>;
  /** How many of the forest's edges are shown. */
  #step = 0;

  /** @throws if the browser has no WebGL 2 */
  constructor(container: HTMLElement) {
    const [ink, surface, line] = ['ink', 'surface', 'line-strong'].map(themeColor);
    this.#sigma = new Sigma(new MultiGraph<NodeData, EdgeData>(), container, {
      settings: {
        itemSizesReference: 'screen',
        gestureTarget: 'shared',
        enableCameraRotation: false,
        allowInvalidContainer: true,
        stagePadding: 28,
        zoomToSizeRatioFunction: (ratio) => ratio ** 0.15,
        minEdgeThickness: 1,
        labelRenderedSizeThreshold: 4,
        labelGridCellSize: 70,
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
          labelVisibility: ({ group }, { isHovered }) =>
            isHovered || group !== undefined ? 'visible' : 'auto',
          labelFont: 'Inter, sans-serif',
          labelSize: ({ group }) => (group === undefined ? 11 : 13),
          labelColor: ink,
          labelDepth: 'topNodes',
          labelBackgroundColor: surface.replace(/rgb\((.*)\)/, 'rgba($1, 0.8)'),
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
    this.#sigma.setGraph(buildGraph(spanned, colouring));
    this.#step = spanned.forest.sources.length;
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
    const [xs, ys] = [bulk(nodes.map(({ x }) => x)), bulk(nodes.map(({ y }) => y))];
    if (!xs.trimmed && !ys.trimmed) return;
    sigma.refresh();
    const [low, high] = [
      sigma.graphToViewport({ x: xs.low, y: ys.low }),
      sigma.graphToViewport({ x: xs.high, y: ys.high }),
    ];
    const { width, height } = sigma.getDimensions();
    const ratio = 1.12 * Math.max((high.x - low.x) / width, (low.y - high.y) / height);
    const centre = sigma.viewportToFramedGraph({
      x: (low.x + high.x) / 2,
      y: (low.y + high.y) / 2,
    });
    if (ratio > 0 && ratio < 0.7) camera.setState({ ...centre, ratio });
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
