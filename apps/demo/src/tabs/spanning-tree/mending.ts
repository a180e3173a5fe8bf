import type { EdgeBatch } from '@equiv/graph-files';
import { type TrackedForest, trackForest } from '@equiv/spanning-tree';
import { MultiUndirectedGraph } from 'graphology';
import type { Spanned } from './jobs.js';
import { labelledEdges } from './labelled.js';

/** A small graph and its forest after some edits. */
export interface Edited {
  readonly spanned: Spanned;
  /** By edge. That of a removed edge is NaN. */
  readonly weights: Float64Array;
  /** The edges that the latest edit put into the forest, and took out of it. */
  readonly added: readonly number[];
  readonly removed: readonly number[];
}

/** Lets a small graph be edited, while `trackForest` mends its forest. */
export class Mending {
  readonly #start: Spanned;
  readonly #edges: EdgeBatch;
  readonly #graph = new MultiUndirectedGraph();
  readonly #forest: TrackedForest;
  #change: Pick<Edited, 'added' | 'removed'> = { added: [], removed: [] };

  constructor(start: Spanned, edges: EdgeBatch) {
    this.#start = start;
    this.#edges = edges;
    for (let node = 0; node < edges.nodeCount; node++) this.#graph.addNode(node);
    for (const [edge, weight] of edges.weights.entries()) {
      this.#graph.addEdgeWithKey(edge, edges.sources[edge], edges.targets[edge], { weight });
    }
    // A removed edge is only skipped, so that it has its old place among ties when it is put back.
    this.#forest = trackForest(this.#graph, {
      maximum: start.maximum,
      skipInvalid: true,
      onChange: (added, removed) => {
        this.#change = { added: added.map(Number), removed: removed.map(Number) };
      },
    });
  }

  /** Gives an edge a new weight, or with NaN, removes it. */
  reweigh(edge: number, weight: number): Edited {
    this.#change = { added: [], removed: [] };
    this.#graph.setEdgeAttribute(edge, 'weight', weight);
    const { nodeCount, sources, targets } = this.#edges;
    const weights = Float64Array.from(this.#graph.mapEdges((_, { weight }) => weight));
    const tree = Uint32Array.from(this.#forest.edges(), Number);
    const labelled = labelledEdges({ nodeCount, sources, targets, weights }, tree);
    const spanned: Spanned = {
      ...this.#start,
      edgeCount: weights.filter((each) => !Number.isNaN(each)).length,
      weight: this.#forest.weight,
      components: this.#forest.components,
      forest: {
        nodeCount,
        sources: tree.map((each) => sources[each]),
        targets: tree.map((each) => targets[each]),
        weights: Float64Array.from(tree, (each) => weights[each]),
      },
      drawing: { ...this.#start.drawing, labelled },
    };
    return { spanned, weights, ...this.#change };
  }
}
