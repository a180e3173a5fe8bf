import type { GraphOptions, WeightOptions } from './options.js';
import { show } from './show.js';
import { checkWeight } from './weights.js';
/** A graph on the nodes `0..nodeCount - 1`. Edge `i` joins `sources[i]` and `targets[i]`. */
export interface EdgeArrays {
  readonly nodeCount: number;
  readonly sources: ArrayLike<number>;
  readonly targets: ArrayLike<number>;
  /** Without weights, every edge weighs 1. */
  readonly weights?: ArrayLike<number> | undefined;
}

/** Checked edges. The arrays may be the user's own, so they are never written to. */
export interface Edges {
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
  /** NaN marks an edge that is skipped. */
  readonly weights: Float64Array;
}

/** A checked graph, whichever form it came in. */
export interface Problem extends Edges {
  readonly nodeCount: number;
  /** Whether heavy edges are preferred. */
  readonly maximum: boolean;
  /** A graphology graph's keys, by index. */
  readonly keys?: { readonly nodes: readonly string[]; readonly edges: readonly string[] };
}

/** The most elements that a `UnionFind` holds. */
export const MAX_NODES = 2 ** 30 - 1;

/** Whether a value is one of `0..length - 1`. */
export function isIndex(value: unknown, length: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < length;
}

export function checkNodeCount(caller: string, nodeCount: number): void {
  if (isIndex(nodeCount, MAX_NODES + 1)) return;
  throw new RangeError(
    `${caller}: nodeCount must be an integer from 0 to 2^30 - 1, not ${show(nodeCount)}`,
  );
}

export function arrayProblem(caller: string, input: EdgeArrays, options: WeightOptions): Problem {
  const nodeCount = input?.nodeCount;
  if (nodeCount === undefined) {
    throw new TypeError(`${caller}: expected { nodeCount, sources, targets, weights }`);
  }
  checkNodeCount(caller, nodeCount);
  const { getEdgeWeight = 'weight' } = options as GraphOptions;
  if (getEdgeWeight !== 'weight' && getEdgeWeight !== null) {
    throw new TypeError(`${caller}: getEdgeWeight is for graphology graphs; arrays have weights`);
  }
  const edges = getEdgeWeight === null ? { ...input, weights: undefined } : input;
  // A builder's forest says which kind it is.
  const maximum = options.maximum ?? (input as WeightOptions).maximum === true;
  return { nodeCount, maximum, ...checkEdges(caller, edges, nodeCount, options) };
}

/** Checks edges and puts them in typed arrays, copying only those of another type. */
export function checkEdges(
  caller: string,
  { sources, targets, weights }: Omit<EdgeArrays, 'nodeCount'>,
  nodeCount: number,
  options: WeightOptions,
): Edges {
  for (const [name, array] of Object.entries({ sources, targets, weights: weights ?? sources })) {
    if (typeof array !== 'object' || typeof array?.length !== 'number') {
      throw new TypeError(`${caller}: ${name} must be an array, not ${show(array)}`);
    }
    if (array.length !== sources.length) {
      throw new RangeError(
        `${caller}: there are ${sources.length} sources but ${array.length} ${name}`,
      );
    }
  }
  return {
    sources: checkNodes(caller, 'source', sources, nodeCount),
    targets: checkNodes(caller, 'target', targets, nodeCount),
    weights: weights
      ? checkWeights(caller, weights, options)
      : new Float64Array(sources.length).fill(options.defaultWeight ?? 1),
  };
}

function checkNodes(
  caller: string,
  role: string,
  nodes: ArrayLike<number>,
  nodeCount: number,
): Uint32Array {
  if (nodes instanceof Uint32Array || nodes instanceof Int32Array) {
    const { buffer, byteOffset, length } = nodes;
    const signed = new Int32Array(buffer, byteOffset, length);
    const valid = everyBlock(length, (from, to) => within(signed, nodeCount - 1, from, to));
    if (valid) return new Uint32Array(buffer, byteOffset, length);
  }
  const copy = new Uint32Array(nodes.length);
  for (let edge = 0; edge < copy.length; edge++) {
    const node = nodes[edge];
    if (!isIndex(node, nodeCount)) {
      throw new RangeError(
        `${caller}: the ${role} of edge ${edge} is ${show(node)}, ` +
          `but nodes are integers from 0 to below ${nodeCount}`,
      );
    }
    copy[edge] = node;
  }
  return copy;
}

/** Whether all of `values[from..to)` are from 0 to `last`. If one is not, a sign bit shows it. */
function within(values: Int32Array, last: number, from: number, to: number): boolean {
  let signs = 0;
  let i = from;
  for (; i + 3 < to; i += 4) {
    const a = values[i];
    const b = values[i + 1];
    const c = values[i + 2];
    const d = values[i + 3];
    signs |= a | b | c | d | (last - a) | (last - b) | (last - c) | (last - d);
  }
  for (; i < to; i++) signs |= values[i] | (last - values[i]);
  return signs >= 0;
}

/** Tests a long array in blocks, so that the test is called often enough to be optimized early. */
function everyBlock(length: number, test: (from: number, to: number) => boolean): boolean {
  // A size that is no multiple of 4 runs every line of `within` from the first call on.
  const size = 4099;
  for (let from = 0; from < length; from += size) {
    if (!test(from, Math.min(length, from + size))) return false;
  }
  return true;
}

function noNaN(values: Float64Array, from: number, to: number): boolean {
  for (let i = from; i < to; i++) if (Number.isNaN(values[i])) return false;
  return true;
}

function checkWeights(
  caller: string,
  weights: ArrayLike<number>,
  options: WeightOptions,
): Float64Array {
  if (
    weights instanceof Float64Array &&
    everyBlock(weights.length, (from, to) => noNaN(weights, from, to))
  )
    return weights;
  const copy = new Float64Array(weights.length);
  for (let edge = 0; edge < copy.length; edge++) {
    copy[edge] = checkWeight(caller, edge, weights[edge], options.defaultWeight, options);
  }
  return copy;
}
