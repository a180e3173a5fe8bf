/** A graph on the nodes `0..nodeCount - 1`. Edge `i` joins `sources[i]` and `targets[i]`. */
export interface EdgeArrays {
  readonly nodeCount: number;
  readonly sources: ArrayLike<number>;
  readonly targets: ArrayLike<number>;
  /** Without weights, every edge weighs `defaultWeight`, or else 1. */
  readonly weights?: ArrayLike<number> | undefined;
}

/** Checked edges. The arrays may be the user's own, so they are never written to. */
export interface Edges {
  readonly nodeCount: number;
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  /** NaN marks an edge that is left out. */
  readonly weights: Float64Array;
  /** A graphology graph's keys, by index. */
  readonly keys?: {
    readonly nodes: readonly string[];
    readonly edges: readonly string[];
  };
}

/** How many items a loop takes in one call. Short calls let V8 optimize it whole, and early. */
export const BLOCK = 4096;

/** Whether a value is one of `0..length - 1`. */
export function isIndex(value: unknown, length: number): value is number {
  return typeof value === 'number' && value >>> 0 === value && value < length;
}
