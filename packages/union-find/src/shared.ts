import { $createStore, connected, find, type Store, union } from '../generated/shared.js';
import { count, element, lengthOf, pairs } from './checks.js';
import { labelsOf } from './labels.js';

// The buffer: MAGIC, VERSION and the number of elements, as 32-bit integers, then a cell for each.
const MAGIC = 0x46557145; // "EqUF"
const VERSION = 1;
const HEADER = 4;

/** How many pairs `unionPairs` takes at a time. */
const BLOCK = 64;

function requireSharedMemory(): void {
  if (typeof SharedArrayBuffer === 'function') return;
  throw new TypeError(
    'SharedUnionFind needs SharedArrayBuffer: serve the page with the headers ' +
      '"Cross-Origin-Opener-Policy: same-origin" and "Cross-Origin-Embedder-Policy: require-corp"',
  );
}

function allocate(n: number): SharedArrayBuffer {
  requireSharedMemory();
  const buffer = new SharedArrayBuffer(4 * (HEADER + n));
  // Touching the pages here spares each a second fault, which would interrupt every thread.
  new Int32Array(buffer).fill(0).set([MAGIC, VERSION, n]);
  return buffer;
}

function requireOurs(buffer: SharedArrayBuffer): void {
  // By its tag, since a buffer of another realm is no instance of this one's class.
  if (Object.prototype.toString.call(buffer) !== '[object SharedArrayBuffer]') {
    throw new TypeError('attach: expected the buffer of a SharedUnionFind, a SharedArrayBuffer');
  }
  const [magic, version, n] =
    buffer.byteLength < 4 * HEADER ? [] : new Int32Array(buffer, 0, HEADER);
  if (magic !== MAGIC) throw new RangeError('attach: this is not the buffer of a SharedUnionFind');
  if (version !== VERSION) {
    throw new RangeError(`attach: expected a buffer of version ${VERSION}, not ${version}`);
  }
  if (n < 0 || buffer.byteLength !== 4 * (HEADER + n)) {
    throw new RangeError(`attach: ${n} elements do not take ${buffer.byteLength} bytes`);
  }
}

/** What `attach` hands to the constructor, whose only public argument is a count. */
let attaching: SharedArrayBuffer | undefined;

/** Disjoint sets of the elements `0..size-1`, which many threads may join and query at once, with no lock. */
export class SharedUnionFind {
  readonly #buffer: SharedArrayBuffer;
  readonly #size: number;
  readonly #store: Store;

  /** Makes `n` elements, each in a set of its own. */
  constructor(n: number) {
    this.#buffer = attaching ?? allocate(count(n, 'SharedUnionFind'));
    attaching = undefined;
    this.#size = n | 0;
    this.#store = $createStore(new Int32Array(this.#buffer, 4 * HEADER, n));
  }

  /**
   * The sets that live in another thread's `buffer`.
   * @throws TypeError or RangeError if it is not the buffer of a `SharedUnionFind`
   */
  static attach(buffer: SharedArrayBuffer): SharedUnionFind {
    requireOurs(buffer);
    attaching = buffer;
    return new SharedUnionFind(buffer.byteLength / 4 - HEADER);
  }

  /** All of the state. Send it to a worker, which calls `SharedUnionFind.attach`. */
  get buffer(): SharedArrayBuffer {
    return this.#buffer;
  }

  /** The number of elements. */
  get size(): number {
    return this.#size;
  }

  /**
   * An element that represented the set of `x` during the call. While other threads join sets, ask
   * `connected` instead of comparing two of these.
   * @throws RangeError if `x` is not an element, as does every method that takes one
   */
  find(x: number): number {
    return find(this.#store, element(x, this.#size, 'find'));
  }

  /** What `find` gives for each entry of `list`. */
  findAll(list: ArrayLike<number>): Int32Array {
    const roots = new Int32Array(lengthOf(list, 'findAll'));
    for (let i = 0; i < roots.length; i++) {
      roots[i] = find(this.#store, element(list[i], this.#size, 'findAll'));
    }
    return roots;
  }

  /** Joins the sets of `x` and `y`, and tells whether it was this call that did. */
  union(x: number, y: number): boolean {
    const size = this.#size;
    return union(this.#store, element(x, size, 'union'), element(y, size, 'union')) === 1;
  }

  /**
   * Calls `union(lefts[i], rights[i])` for each `i` in order, and gives how many joined two sets.
   * @throws RangeError before any union, if the lengths differ or an entry is not an element
   */
  unionPairs(lefts: ArrayLike<number>, rights: ArrayLike<number>): number {
    const length = pairs(lefts, rights, this.#size);
    const store = this.#store;
    let joined = 0;
    // A compare-and-swap waits for every read before it. Finding a block's roots first lets their
    // cache misses overlap, and the unions then start from cells in the cache.
    for (let start = 0; start < length; start += BLOCK) {
      const end = Math.min(start + BLOCK, length);
      for (let i = start; i < end; i++) {
        find(store, lefts[i] | 0);
        find(store, rights[i] | 0);
      }
      for (let i = start; i < end; i++) joined += union(store, lefts[i] | 0, rights[i] | 0);
    }
    return joined;
  }

  /** Whether `x` and `y` were in one set at some moment of the call. */
  connected(x: number, y: number): boolean {
    const size = this.#size;
    return (
      connected(this.#store, element(x, size, 'connected'), element(y, size, 'connected')) === 1
    );
  }

  /**
   * For each element, the number of its set, from 0 in order of first appearance. While other
   * threads join sets, equal labels still mean one set, but one set may get several labels.
   */
  labels(): Int32Array {
    const store = this.#store;
    return labelsOf(this.#size, (x) => find(store, x));
  }
}
