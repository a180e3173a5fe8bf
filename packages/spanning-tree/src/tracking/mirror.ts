import { NONE } from '@equiv/union-find/kernel';
import { DynamicForest } from '@equiv/union-find/kernel/forest';
import type { GrowingForest } from '../growing-forest.js';
import type { Edges } from '../input/edges.js';
import { keepShapes } from '../keep-shapes.js';
import { ExactSum } from './exact-sum.js';

/** Is told of an edge that entered the forest (1) or left it (-1). */
export type Listener = (edge: string, change: 1 | -1) => void;

const emptyForest = (): DynamicForest => new DynamicForest();

/** A graph's forest under edits, with nodes and edges known by their keys. A weight of NaN leaves an edge out. */
export class Mirror {
  readonly forest: DynamicForest;
  readonly nodes: Record<string, number> = Object.create(null);
  readonly edges = new Map<string, number>();
  /** By number. */
  readonly edgeKeys: string[];
  /** The forest keeps the least of `sign * weight`. */
  readonly #sign: number;
  readonly #listener: Listener | undefined;
  /** The numbers of dropped nodes, which are alone in the forest. */
  readonly #unused: number[] = [];
  /** Made when the weight is first read. */
  #total: ExactSum | undefined;

  constructor({ problem, edges, count }: GrowingForest, listener: Listener | undefined) {
    const { nodeCount, sources, targets, weights, sign } = problem;
    const { keys } = problem as Required<Edges>;
    keepShapes(emptyForest);
    this.forest = new DynamicForest(nodeCount, weights.length);
    for (let node = 0; node < keys.nodes.length; node++) this.nodes[keys.nodes[node]] = node;
    this.edgeKeys = keys.edges as string[];
    this.#sign = sign;
    this.#listener = listener;
    const isKept = new Uint8Array(weights.length);
    for (let i = 0; i < count; i++) isKept[edges[i]] = 1;
    for (let edge = 0; edge < weights.length; edge++) {
      this.forest.load(sources[edge], targets[edge], sign * weights[edge], isKept[edge] === 1);
    }
    for (let edge = 0; edge < weights.length; edge++) this.edges.set(keys.edges[edge], edge);
  }

  get components(): number {
    return this.forest.components.count - this.#unused.length;
  }

  get weight(): number {
    if (!this.#total) {
      const { edges } = this.forest;
      this.#total = new ExactSum();
      for (let edge = 0; edge < edges.length; edge++) {
        if (edges.isInTree(edge)) this.#total.add(this.weightOf(edge), 1);
      }
    }
    return this.#total.value;
  }

  weightOf(edge: number): number {
    return this.#sign * this.forest.edges.weights[edge];
  }

  treeEdges(): string[] {
    return this.forest.edges.sorted(true).map((edge) => this.edgeKeys[edge]);
  }

  addNode(key: string): void {
    this.nodes[key] = this.#unused.pop() ?? this.forest.addNode();
  }

  /** Drops a node that has no edges left. */
  dropNode(key: string): void {
    this.#unused.push(this.nodes[key]);
    delete this.nodes[key];
  }

  addEdge(key: string, source: string, target: string, weight: number): void {
    const edge = this.forest.add(this.nodes[source], this.nodes[target], this.#sign * weight);
    this.edges.set(key, edge);
    this.edgeKeys[edge] = key;
    this.#record();
  }

  dropEdge(key: string): void {
    const edge = this.edges.get(key) as number;
    this.reweigh(key, Number.NaN);
    this.forest.remove(edge);
    this.edges.delete(key);
    this.edgeKeys[edge] = '';
  }

  reweigh(key: string, weight: number): void {
    const edge = this.edges.get(key) as number;
    const old = this.weightOf(edge);
    if (weight === old) return;
    const wasKept = this.forest.edges.isInTree(edge);
    this.forest.reweigh(edge, this.#sign * weight);
    if (wasKept) this.#total?.add(old, -1);
    if (wasKept && this.forest.left !== edge) this.#total?.add(weight, 1);
    this.#record(edge);
  }

  /** @param edited an edge whose old weight has been taken out of the total already */
  #record(edited = NONE): void {
    const { entered, left } = this.forest;
    if (left !== NONE) {
      if (left !== edited) this.#total?.add(this.weightOf(left), -1);
      this.#listener?.(this.edgeKeys[left], -1);
    }
    if (entered !== NONE) {
      this.#total?.add(this.weightOf(entered), 1);
      this.#listener?.(this.edgeKeys[entered], 1);
    }
  }
}
