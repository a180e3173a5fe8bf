import {
  checkEdges,
  checkNodeCount,
  type EdgeArrays,
  type Edges,
  MAX_NODES,
} from './edge-arrays.js';
import { filterKruskal } from './filter-kruskal.js';
import type { Chosen } from './growing-forest.js';
import type { WeightOptions } from './options.js';
import { checkAll } from './options.js';

/** Some edges of a graph that arrives in parts. */
export interface EdgeBatch extends Omit<EdgeArrays, 'nodeCount'> {
  /** The nodes known so far. Without it, there are as many as the largest endpoint implies. */
  readonly nodeCount?: number | undefined;
}

/** A builder's forest, from best edge to worst. It is plain data, which a worker can post. */
export interface BuiltForest {
  nodeCount: number;
  sources: Uint32Array;
  targets: Uint32Array;
  weights: Float64Array;
  /** Each edge's position among all those that the builder was given. */
  edges: Float64Array;
  /** How many edges the builder was given. */
  edgeCount: number;
  /** The sum of `weights`. */
  weight: number;
  /** The number of trees, isolated nodes included. */
  components: number;
  maximum: boolean;
}

interface Buffer extends Edges {
  readonly positions: Float64Array;
}

/** The buffer is reduced once it holds this many edges for each node, at 24 bytes each. */
const EDGES_PER_NODE = 3;
const MIN_CAPACITY = 1 << 16;

/**
 * Builds a spanning forest from batches of edges, in memory proportional to the nodes. The result
 * is the one that `kruskal` gives for all the batches in a row, ties included.
 */
export class ForestBuilder {
  readonly #options: WeightOptions;
  #nodeCount = 0;
  #edgeCount = 0;
  /**
   * The first `#length` entries are the edges not yet ruled out, with ties in order of arrival. An
   * edge outside the forest of some edges is outside that of any more, so it can be forgotten.
   */
  #buffer = allocate(0);
  #length = 0;

  constructor(options: WeightOptions = {}) {
    checkAll('ForestBuilder', options, ['required', 'forbidden']);
    this.#options = { ...options, maximum: Boolean(options.maximum) };
  }

  /** Adds edges. Their arrays are not kept, and a batch that is refused changes nothing. */
  add(batch: EdgeBatch): this {
    const edges = this.#admit('ForestBuilder.add', batch);
    this.#append(edges);
    this.#edgeCount += edges.sources.length;
    return this;
  }

  /**
   * Takes in another builder's forest, as if all of that builder's edges were added now. Both must
   * number the nodes alike.
   */
  merge(other: BuiltForest): this {
    const caller = 'ForestBuilder.merge';
    if (!Number.isInteger(other?.edgeCount) || other.edges?.length !== other.sources?.length) {
      throw new TypeError(`${caller}: expected the result of another builder's forest()`);
    }
    if (other.maximum !== this.#options.maximum) {
      throw new RangeError(`${caller}: a minimum and a maximum forest cannot be combined`);
    }
    this.#append(this.#admit(caller, other), other.edges);
    this.#edgeCount += other.edgeCount;
    return this;
  }

  /** The forest of the edges so far. More may be added afterwards. */
  forest(): BuiltForest {
    const { edges, weight } = this.#choose();
    const { sources, targets, weights, positions } = this.#buffer;
    return {
      nodeCount: this.#nodeCount,
      sources: gather(sources, edges, new Uint32Array(edges.length)),
      targets: gather(targets, edges, new Uint32Array(edges.length)),
      weights: gather(weights, edges, new Float64Array(edges.length)),
      edges: gather(positions, edges, new Float64Array(edges.length)),
      edgeCount: this.#edgeCount,
      weight,
      components: this.#nodeCount - edges.length,
      maximum: Boolean(this.#options.maximum),
    };
  }

  /** Checks a batch, and only then counts its nodes. */
  #admit(caller: string, batch: EdgeBatch): Edges {
    const nodeCount = batch?.nodeCount;
    if (nodeCount !== undefined) checkNodeCount(caller, nodeCount);
    const edges = checkEdges(caller, { ...batch }, nodeCount ?? MAX_NODES, this.#options);
    this.#nodeCount = Math.max(this.#nodeCount, nodeCount ?? impliedNodeCount(edges));
    return edges;
  }

  #append({ sources, targets, weights }: Edges, positions?: Float64Array): void {
    const limit = Math.max(MIN_CAPACITY, EDGES_PER_NODE * this.#nodeCount);
    for (let start = 0; start < sources.length; ) {
      if (this.#length >= limit) this.#reduce();
      if (this.#length === this.#buffer.sources.length) this.#grow(sources.length - start, limit);
      const [buffer, at] = [this.#buffer, this.#length];
      const end = Math.min(sources.length, start + Math.min(limit, buffer.sources.length) - at);
      buffer.sources.set(sources.subarray(start, end), at);
      buffer.targets.set(targets.subarray(start, end), at);
      buffer.weights.set(weights.subarray(start, end), at);
      number(buffer.positions.subarray(at, at + end - start), this.#edgeCount, start, positions);
      this.#length += end - start;
      start = end;
    }
  }

  /** Grows in long steps, since copying costs time and pages that are never written cost nothing. */
  #grow(arriving: number, limit: number): void {
    const larger = allocate(Math.min(8 * Math.max(this.#length, arriving, 32), 2 * limit));
    for (const column of COLUMNS) larger[column].set(this.#buffer[column]);
    this.#buffer = larger;
  }

  /** The forest of the buffered edges. */
  #choose(): Chosen {
    const { sources, targets, weights } = this.#buffer;
    const problem = {
      nodeCount: this.#nodeCount,
      sources: sources.subarray(0, this.#length),
      targets: targets.subarray(0, this.#length),
      weights: weights.subarray(0, this.#length),
    };
    return filterKruskal({ ...problem, maximum: Boolean(this.#options.maximum) });
  }

  /** Forgets the buffered edges that are not in their forest. */
  #reduce(): void {
    const kept = new Uint8Array(this.#length);
    for (const edge of this.#choose().edges) kept[edge] = 1;
    const { sources, targets, weights, positions } = this.#buffer;
    let length = 0;
    for (let edge = 0; edge < kept.length; edge++) {
      sources[length] = sources[edge];
      targets[length] = targets[edge];
      weights[length] = weights[edge];
      positions[length] = positions[edge];
      length += kept[edge];
    }
    this.#length = length;
  }
}

/** Fills in the positions of a batch's edges from `start` on, after `earlier` others. */
function number(
  into: Float64Array,
  earlier: number,
  start: number,
  positions?: Float64Array,
): void {
  for (let i = 0; i < into.length; i++)
    into[i] = earlier + (positions ? positions[start + i] : start + i);
}

function gather<T extends Uint32Array | Float64Array>(values: T, indexes: Uint32Array, into: T): T {
  for (let i = 0; i < indexes.length; i++) into[i] = values[indexes[i]];
  return into;
}

const COLUMNS = ['sources', 'targets', 'weights', 'positions'] as const;

function allocate(capacity: number): Buffer {
  return {
    sources: new Uint32Array(capacity),
    targets: new Uint32Array(capacity),
    weights: new Float64Array(capacity),
    positions: new Float64Array(capacity),
  };
}

function impliedNodeCount({ sources, targets }: Edges): number {
  let largest = -1;
  for (let i = 0; i < sources.length; i++) largest = Math.max(largest, sources[i], targets[i]);
  return largest + 1;
}
