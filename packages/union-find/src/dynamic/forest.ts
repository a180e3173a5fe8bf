// For the siblings alone, as the kernel is.
import { longer, NO_INTS, NONE } from '../kernel/arrays.js';
import { IntList } from '../kernel/int-list.js';
import { Components } from './components.js';
import { ABSENT, Edges, SPARE, TREE } from './edges.js';
import { LinkCut } from './link-cut.js';

/**
 * The minimum spanning forest of a graph whose edges come, go and change their weights. Of equal
 * weights the earlier edge wins, so the forest is unique. An edge of weight NaN is left out.
 *
 * An edge that gets better displaces the worst on the path between its ends, which link-cut trees
 * find. One that leaves the forest is replaced by the best spare edge out of the smaller side.
 */
export class DynamicForest {
  readonly components: Components;
  readonly edges: Edges;
  /** The edge that the latest change put into the forest, and the one that it took out, or `NONE`. */
  entered = NONE;
  left = NONE;
  /** Built when a path is first needed. */
  private paths: LinkCut | undefined = undefined;
  /** No edge has ever been heavier. */
  private heaviest = Number.NEGATIVE_INFINITY;
  /** The nodes that the latest walk found, and by node, 1 for each while it is in use. */
  private readonly found = new IntList();
  private isFound = NO_INTS;

  constructor(nodeCount = 0, capacity = 0) {
    this.components = new Components(nodeCount);
    this.edges = new Edges(nodeCount, capacity);
  }

  addNode(): number {
    const node = this.components.nodeCount;
    this.components.add();
    this.edges.reserveNodes(node + 1);
    this.paths?.reserveNodes(node + 1);
    return node;
  }

  /** Adds an edge, and gives its number, which may be that of one removed before. */
  add(x: number, y: number, weight: number): number {
    const edge = this.edges.make(x, y, weight);
    this.entered = NONE;
    this.left = NONE;
    // The newest edge loses every tie, so edges that come in order need only the union-find.
    this.offer(edge, weight < this.heaviest);
    if (weight > this.heaviest) this.heaviest = weight;
    return edge;
  }

  /** Adds an edge whose place in the finished forest the caller has worked out. */
  load(x: number, y: number, weight: number, isTreeEdge: boolean): void {
    const edge = this.edges.make(x, y, weight);
    if (isTreeEdge) this.components.join(x, y);
    if (!Number.isNaN(weight)) this.edges.move(edge, isTreeEdge ? TREE : SPARE);
    if (weight > this.heaviest) this.heaviest = weight;
  }

  remove(edge: number): void {
    this.reweigh(edge, Number.NaN);
    this.edges.release(edge);
  }

  reweigh(edge: number, weight: number): void {
    const { edges } = this;
    const old = edges.weights[edge];
    edges.weights[edge] = weight;
    if (weight > this.heaviest) this.heaviest = weight;
    this.entered = NONE;
    this.left = NONE;
    if (edges.places[edge] === TREE) {
      if (Number.isNaN(weight) || weight > old) this.challenge(edge);
      else this.paths?.refresh(edge);
    } else if (!(weight >= old)) {
      edges.move(edge, ABSENT);
      this.offer(edge, true);
    }
  }

  /** The worst edge of the forest between two nodes, or `NONE` if there is none. */
  worst(x: number, y: number): number {
    return this.components.connected(x, y) ? this.linkCut().worst(x, y) : NONE;
  }

  /** The edges of the forest from `x` to `y`, if they are connected. */
  path(x: number, y: number): number[] | undefined {
    return this.components.connected(x, y) ? this.linkCut().path(x, y) : undefined;
  }

  /** The nodes of a node's tree, itself first. The list holds until the next call of anything. */
  tree(node: number): IntList {
    const first = this.edges.first(node, TREE);
    this.walk(node, first, first);
    this.forget();
    return this.found;
  }

  private linkCut(): LinkCut {
    this.paths ??= new LinkCut(this.edges, this.components.nodeCount);
    return this.paths;
  }

  /** Finds an absent edge its place. */
  private offer(edge: number, mayDisplace: boolean): void {
    const { edges } = this;
    if (Number.isNaN(edges.weights[edge])) return;
    const x = edges.nodes[2 * edge];
    const y = edges.nodes[2 * edge + 1];
    if (!this.components.join(x, y)) {
      const worst = mayDisplace && x !== y ? this.linkCut().worst(x, y) : NONE;
      if (worst === NONE || edges.isBetter(worst, edge)) {
        edges.move(edge, SPARE);
        return;
      }
      this.demote(worst, SPARE);
    }
    this.promote(edge);
  }

  /** Looks for a replacement of a tree edge that got worse, or is to be left out. */
  private challenge(edge: number): void {
    const { edges } = this;
    const isLeaving = Number.isNaN(edges.weights[edge]);
    const half = this.smallerSide(edge);
    const start = edges.next[half];
    this.walk(edges.nodes[half], start === half ? NONE : start, half);
    const best = this.bestExit(isLeaving ? NONE : edge);
    this.forget();
    if (best === edge) {
      this.paths?.refresh(edge);
      return;
    }
    this.demote(edge, isLeaving ? ABSENT : SPARE);
    if (best !== NONE) this.promote(best);
    else this.components.split(this.found, edges.nodes[half ^ 1]);
  }

  /** The half of a tree edge on whose side there are fewer nodes. Both sides are walked step for step. */
  private smallerSide(edge: number): number {
    const { next } = this.edges;
    const first = 2 * edge;
    const second = first + 1;
    for (let a = next[first], b = next[second]; a !== first; a = next[a ^ 1], b = next[b ^ 1]) {
      if (b === second) return second;
    }
    return first;
  }

  /** Finds a node, and those on the way round its tree from the half `start`, if any, until `stop`. */
  private walk(node: number, start: number, stop: number): void {
    const { nodeCount } = this.components;
    if (this.isFound.length < nodeCount) this.isFound = longer(this.isFound, nodeCount);
    const { found, isFound } = this;
    const { nodes, next } = this.edges;
    found.length = 0;
    found.push(node);
    isFound[node] = 1;
    if (start === NONE) return;
    let half = start;
    do {
      const reached = nodes[half ^ 1];
      if (isFound[reached] === 0) found.push(reached);
      isFound[reached] = 1;
      half = next[half ^ 1];
    } while (half !== stop);
  }

  private forget(): void {
    const { found, isFound } = this;
    for (let i = 0; i < found.length; i++) isFound[found.items[i]] = 0;
  }

  /** The best of `rival` and the spare edges that lead out of the nodes found. */
  private bestExit(rival: number): number {
    const { edges, found, isFound } = this;
    const { nodes, next } = edges;
    let best = rival;
    for (let i = 0; i < found.length; i++) {
      const first = edges.first(found.items[i], SPARE);
      if (first === NONE) continue;
      let half = first;
      do {
        const isBetter = best === NONE || edges.isBetter(half >> 1, best);
        if (isBetter && isFound[nodes[half ^ 1]] === 0) best = half >> 1;
        half = next[half];
      } while (half !== first);
    }
    return best;
  }

  private promote(edge: number): void {
    this.edges.move(edge, TREE);
    this.paths?.link(edge);
    this.entered = edge;
  }

  private demote(edge: number, place: number): void {
    this.paths?.cut(edge);
    this.edges.move(edge, place);
    this.left = edge;
  }
}
