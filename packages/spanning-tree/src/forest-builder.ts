import { doubles, ints } from '@equiv/union-find/kernel';
import { GrowingForest } from './growing-forest.js';
import { MAX_NODES, readArrays } from './input/arrays.js';
import type { EdgeArrays, Edges } from './input/edges.js';
import { checkAll, type GraphOptions, type WeightOptions } from './input/options.js';
import { plainProblem } from './input/problem.js';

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

interface Buffer extends Pick<Edges, 'sources' | 'targets' | 'weights'> {
  readonly positions: Float64Array;
}

/** The buffer is reduced once it holds this many edges for each node, at 24 bytes each. */
const EDGES_PER_NODE = 3;
const MIN_CAPACITY = 1 << 16;
const EMPTY = /* @__PURE__ */ allocate(0);

/**
 * Builds a spanning forest from batches of edges, in memory proportional to the nodes. The result
 * is the one that `kruskal` gives for all the batches in a row, ties included.
 */
export class ForestBuilder {
  readonly #options: GraphOptions & { readonly maximum: boolean };
  #nodeCount = 0;
  #edgeCount = 0;
  /**
   * The first `#length` entries are the edges not yet ruled out, with ties in order of arrival. An
   * edge outside the forest of some edges is outside that of any more, so it can be forgotten.
   */
  #buffer = EMPTY;
  #length = 0;

  constructor(options: WeightOptions = {}) {
    checkAll('ForestBuilder', options, ['required', 'forbidden']);
    this.#options = { ...options, maximum: Boolean(options.maximum) };
  }

  /** Adds edges. Their arrays are not kept, and a batch that is refused changes nothing. */
  add(batch: EdgeBatch): this {
    this.#append('ForestBuilder.add', batch);
    this.#edgeCount += batch.sources.length;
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
    this.#append(caller, other, other.edges);
    this.#edgeCount += other.edgeCount;
    return this;
  }

  /** The forest of the edges so far. More may be added afterwards. */
  forest(): BuiltForest {
    const { edges, count, weight } = this.#choose();
    const { sources, targets, weights, positions } = this.#buffer;
    const forest = {
      nodeCount: this.#nodeCount,
      sources: new Uint32Array(count),
      targets: new Uint32Array(count),
      weights: new Float64Array(count),
      edges: new Float64Array(count),
      edgeCount: this.#edgeCount,
      weight: weight.value,
      components: this.#nodeCount - count,
      maximum: this.#options.maximum,
    };
    for (let i = 0; i < count; i++) {
      forest.sources[i] = sources[edges[i]];
      forest.targets[i] = targets[edges[i]];
      forest.weights[i] = weights[edges[i]];
      forest.edges[i] = positions[edges[i]];
    }
    return forest;
  }

  /** Checks a batch, and only then takes its nodes and its edges. */
  #append(caller: string, batch: EdgeBatch, positions?: Float64Array): void {
    const { nodeCount = MAX_NODES, sources, targets, weights } = batch ?? {};
    const edges = readArrays(caller, { nodeCount, sources, targets, weights }, this.#options);
    const nodes = batch.nodeCount ?? impliedNodeCount(edges);
    this.#nodeCount = Math.max(this.#nodeCount, nodes);
    const limit = Math.max(MIN_CAPACITY, EDGES_PER_NODE * this.#nodeCount);
    for (let start = 0; start < sources.length; ) {
      if (this.#length >= limit) this.#reduce();
      if (this.#length === this.#buffer.sources.length) this.#grow(sources.length - start, limit);
      const room = Math.min(limit, this.#buffer.sources.length) - this.#length;
      const end = Math.min(sources.length, start + room);
      this.#copy(edges, start, end, positions);
      start = end;
    }
  }

  #copy(edges: Edges, start: number, end: number, theirs: Float64Array | undefined): void {
    const { sources, targets, weights, positions } = this.#buffer;
    const earlier = this.#edgeCount;
    for (let i = start, at = this.#length; i < end; i++, at++) {
      sources[at] = edges.sources[i];
      targets[at] = edges.targets[i];
      weights[at] = edges.weights[i];
      positions[at] = earlier + (theirs ? theirs[i] : i);
    }
    this.#length += end - start;
  }

  /** Grows in long steps, since copying costs time and pages that are never written cost nothing. */
  #grow(arriving: number, limit: number): void {
    const larger = allocate(Math.min(8 * this.#length + 2 * arriving, 2 * limit));
    if (this.#length > 0) for (const column of COLUMNS) larger[column].set(this.#buffer[column]);
    this.#buffer = larger;
  }

  /** The forest of the buffered edges. */
  #choose(): GrowingForest {
    const { sources, targets, weights } = this.#buffer;
    const used = weights.subarray(0, this.#length);
    const sign = this.#options.maximum ? -1 : 1;
    return new GrowingForest(
      plainProblem(this.#nodeCount, sources, targets, used, sign),
    ).complete();
  }

  /** Forgets the buffered edges that are not in their forest. */
  #reduce(): void {
    const kept = new Uint8Array(this.#length);
    const { edges, count } = this.#choose();
    for (let i = 0; i < count; i++) kept[edges[i]] = 1;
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

const COLUMNS = ['sources', 'targets', 'weights', 'positions'] as const;

function allocate(capacity: number): Buffer {
  return {
    sources: ints(capacity),
    targets: ints(capacity),
    weights: doubles(capacity),
    positions: doubles(capacity),
  };
}

function impliedNodeCount({ sources, targets }: Edges): number {
  let largest = -1;
  for (let i = 0; i < sources.length; i++) largest = Math.max(largest, sources[i], targets[i]);
  return largest + 1;
}
