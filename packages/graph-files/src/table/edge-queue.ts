import type { Collector } from '../collector.js';
import type { EdgeDetails } from '../graph.js';

const CAPACITY = 1024;

/**
 * Holds edges back so that their nodes are looked up many at a time. In a large graph each look-up
 * misses the cache, and only in a tight loop does the processor wait for several at once.
 */
export class EdgeQueue {
  readonly #out: Collector;
  /** Each edge's two ends, as `NodeTable.keyOf` gives them. */
  readonly #ends = new Int32Array(2 * CAPACITY);
  readonly #weights = new Float64Array(CAPACITY);
  readonly #missing = new Uint8Array(CAPACITY);
  #details: (EdgeDetails | undefined)[] = [];
  #length = 0;

  constructor(out: Collector) {
    this.#out = out;
  }

  /** An edge whose weight is NaN was skipped, and adds only its nodes. */
  push(source: number, target: number, weight: number | undefined, details?: EdgeDetails): void {
    const edge = this.#length++;
    if (details) this.#details[edge] = details;
    this.#ends[2 * edge] = source;
    this.#ends[2 * edge + 1] = target;
    this.#weights[edge] = weight ?? 1;
    this.#missing[edge] = weight === undefined ? 1 : 0;
    if (this.#length === CAPACITY) this.flush();
  }

  flush(): void {
    const ends = this.#ends.subarray(0, 2 * this.#length);
    const details = this.#details;
    this.#details = [];
    this.#out.nodes.resolve(ends);
    for (let edge = 0; edge < this.#length; edge++) {
      const weight = this.#weights[edge];
      if (Number.isNaN(weight)) continue;
      const detail = edge < details.length ? details[edge] : undefined;
      this.#out.edge(
        ends[2 * edge],
        ends[2 * edge + 1],
        this.#missing[edge] ? undefined : weight,
        detail,
      );
    }
    this.#length = 0;
  }
}
