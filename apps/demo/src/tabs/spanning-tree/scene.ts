// What the map shows. Thousands of elements would be slow, so all that looks alike is one path.
import type { EdgeBatch } from '@equiv/graph-files';
import type { ZoomTransform } from 'd3-zoom';
import { formatNumber, shorten } from '../../ui/text.js';
import { type Camera, through } from './camera.js';
import type { Clustering } from './clustering.js';
import type { DrawnNode } from './drawing.js';
import type { Spanned } from './jobs.js';
import { type Label, placeLabels } from './labels.js';

/** The attributes of an SVG path. */
export interface Stroke {
  d: string;
  readonly stroke: string;
  readonly 'stroke-width': number;
}

/** Up to this many nodes, each is named. Of more, only the best connected in sight may be. */
const ALL_NAMED = 40;
const MOST_NAMED = 150;
/** In a crowd larger than this, a name would point to no node in particular. */
const CROWD = 1000;

/** Lines, gathered into a path for each look. A dot is a line of no length. */
class Strokes {
  readonly paths = new Map<string, Stroke>();

  add(from: DrawnNode, to: DrawnNode, stroke: string, width: number): void {
    const path = this.paths.get(stroke + width) ?? { d: '', stroke, 'stroke-width': width };
    path.d += `M${from.x} ${from.y}L${to.x} ${to.y}`;
    this.paths.set(stroke + width, path);
  }
}

/** A graph and its clusters, with the nodes in their places on the map. */
export class Scene {
  readonly #byNumber: ReadonlyMap<number, DrawnNode>;
  /** Nodes and edges are smaller where there are many. */
  readonly #scale: number;
  readonly #usualDegree: number;

  constructor(
    private readonly spanned: Spanned,
    private readonly clustering: Clustering,
    private readonly camera: Pick<Camera<DrawnNode>, 'points' | 'size'>,
  ) {
    const { points, size } = camera;
    this.#byNumber = new Map(points.map((point) => [point.node, point]));
    this.#scale = Math.min(2.2, Math.max(0.3, (4 + size.width / 60) / Math.sqrt(points.length)));
    this.#usualDegree = 1 + points.reduce((sum, { degree }) => sum + degree, 0) / points.length;
  }

  /** The graph, with the first `step` edges of its forest. Those between clusters are grey. */
  strokes(step: number): Stroke[] {
    const { forest, drawing } = this.spanned;
    const { labels } = this.clustering;
    const strokes = new Strokes();
    const faint = drawing.backdrop.sources.length > 500 ? 'var(--backdrop-edge)' : 'var(--line)';
    // A line of one device pixel is far quicker to paint than a wider one.
    const thin = drawing.isSmall ? 2 : 1 / devicePixelRatio;
    for (const [from, to] of this.#drawn(drawing.backdrop)) strokes.add(from, to, faint, thin);
    for (const [from, to] of this.#drawn(forest, step)) {
      if (labels[from.node] === labels[to.node])
        strokes.add(from, to, this.#color(from), 1.8 * Math.sqrt(this.#scale));
      else strokes.add(from, to, 'var(--line-strong)', drawing.isSmall ? 2.4 : 1);
    }
    const dots = new Strokes();
    for (const node of this.camera.points)
      dots.add(node, node, this.#color(node), 2 * this.#radius(node));
    return [...strokes.paths.values(), ...dots.paths.values()];
  }

  /** The names and weights in a view. The hub of each coloured cluster has that cluster's number. */
  labels(view: ZoomTransform, pointed: DrawnNode | undefined): Label[] {
    const { names, drawing } = this.spanned;
    const { labels, colors } = this.clustering;
    const { points, size } = this.camera;
    const inSight = points
      .map((node) => through(view, node))
      .filter(({ x, y }) => x >= 0 && y >= 0 && x <= size.width && y <= size.height);
    const unnamed = new Set(colors.size > 1 ? colors.keys() : []);
    const all = inSight.map((point) => {
      const isHub = unnamed.delete(labels[point.node]);
      const isPointed = point.node === pointed?.node;
      const name = isPointed ? shorten(point.title, 48) : shorten(names[point.node], 24);
      return {
        ...point,
        text: isHub ? `${labels[point.node]} · ${name}` : name,
        radius: this.#radius(point),
        minor: !isHub && !isPointed && inSight.length > ALL_NAMED,
        priority: Number(isHub) + 2 * Number(isPointed),
      };
    });
    const weights = this.#drawn(drawing.backdrop, drawing.isSmall ? Infinity : 0).map(
      ([from, to, weight]) => ({
        text: formatNumber(weight),
        from: through(view, from),
        to: through(view, to),
      }),
    );
    const named = all
      .filter(({ minor }) => !minor || inSight.length <= CROWD)
      .sort((a, b) => b.priority - a.priority)
      .slice(0, MOST_NAMED);
    return placeLabels(named, weights, size);
  }

  /** Those of the first `count` edges whose ends are both on the map. */
  #drawn(edges: EdgeBatch, count = Infinity): [DrawnNode, DrawnNode, weight: number][] {
    const drawn: [DrawnNode, DrawnNode, number][] = [];
    edges.sources.subarray(0, count).forEach((source, edge) => {
      const from = this.#byNumber.get(source);
      const to = this.#byNumber.get(edges.targets[edge]);
      if (from && to) drawn.push([from, to, edges.weights[edge]]);
    });
    return drawn;
  }

  #color({ node }: DrawnNode): string {
    return this.clustering.colors.get(this.clustering.labels[node]) ?? 'var(--muted)';
  }

  #radius({ degree }: DrawnNode): number {
    const radius = this.#scale * Math.min(6, 1.8 + 1.3 * Math.sqrt(degree / this.#usualDegree));
    return Math.round(2 * radius) / 2;
  }
}
