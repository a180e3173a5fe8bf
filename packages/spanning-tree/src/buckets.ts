import type { Edges } from './edge-arrays.js';

/** Copies of some edges, in runs of ascending weight. Within a run they keep their order. */
export interface Buckets {
  /** Each edge's index, source and target in turn. */
  readonly triples: Uint32Array;
  /** Each edge's weight times the sign. */
  readonly keys: Float64Array;
  /** Where each run ends. */
  readonly ends: Uint32Array;
}

/** A bucket this large is sorted and read within the processor's cache. */
const BUCKET_SIZE = 4096;
const MAX_BUCKETS = 256;
const SAMPLES_PER_BUCKET = 8;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The signed weights of `size` of the edges, in ascending order. */
export function sampleKeys(
  edges: Uint32Array,
  weights: Float64Array,
  sign: number,
  size: number,
): Float64Array {
  const sample = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    // Unlike a fixed stride, these positions keep step with no period in the input.
    sample[i] = sign * weights[edges[Math.floor(((i * GOLDEN_RATIO) % 1) * edges.length)]];
  }
  return sample.sort();
}

/**
 * Deals edges into buckets by `sign * weight`. Visiting edges by weight through their indexes would
 * miss the cache at each one; this reads the arrays once, front to back. The bounds of the buckets
 * come from a sample, so skewed weights fill them as evenly as uniform ones.
 */
export function toBuckets(edges: Uint32Array, graph: Edges, sign: number): Buckets {
  let count = 1;
  while (count < MAX_BUCKETS && count * BUCKET_SIZE < edges.length) count *= 2;
  const bucketOf = new Uint8Array(edges.length);
  if (count > 1) {
    const sample = sampleKeys(edges, graph.weights, sign, count * SAMPLES_PER_BUCKET);
    const bounds = sample.filter((_, i) => i % SAMPLES_PER_BUCKET === 0);
    classify(edges, graph.weights, sign, bounds, bucketOf);
  }
  const next = startsOf(bucketOf, count);
  const triples = new Uint32Array(3 * edges.length);
  const keys = new Float64Array(edges.length);
  deal(edges, graph.sources, graph.targets, graph.weights, sign, bucketOf, next, triples, keys);
  return { triples, keys, ends: next };
}

/** Finds each edge's last bound that is not above it, or 0. The number of bounds is a power of 2. */
function classify(
  edges: Uint32Array,
  weights: Float64Array,
  sign: number,
  bounds: Float64Array,
  bucketOf: Uint8Array,
): void {
  for (let i = 0; i < edges.length; i++) {
    const key = sign * weights[edges[i]];
    let bucket = 0;
    for (let step = bounds.length >> 1; step > 0; step >>= 1) {
      bucket += step & -+(bounds[bucket + step] <= key);
    }
    bucketOf[i] = bucket;
  }
}

function startsOf(bucketOf: Uint8Array, count: number): Uint32Array {
  const starts = new Uint32Array(count + 1);
  for (let i = 0; i < bucketOf.length; i++) starts[bucketOf[i] + 1]++;
  for (let bucket = 1; bucket < count; bucket++) starts[bucket] += starts[bucket - 1];
  return starts.subarray(0, count);
}

function deal(
  edges: Uint32Array,
  sources: Uint32Array,
  targets: Uint32Array,
  weights: Float64Array,
  sign: number,
  bucketOf: Uint8Array,
  next: Uint32Array,
  triples: Uint32Array,
  keys: Float64Array,
): void {
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const slot = next[bucketOf[i]]++;
    keys[slot] = sign * weights[edge];
    triples[3 * slot] = edge;
    triples[3 * slot + 1] = sources[edge];
    triples[3 * slot + 2] = targets[edge];
  }
}
