import { type Contender, Timed } from '../harness.js';
import { seeded } from '../random.js';

/** `n` makes, then a union of each pair, then a find of each query. */
export interface Workload {
  readonly name: string;
  readonly n: number;
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly queries: Int32Array;
}

function elements(n: number, seed: number): Int32Array {
  const random = seeded(seed);
  return Int32Array.from({ length: n }, () => random() * n);
}

export function randomUnions(n: number): Workload {
  return {
    name: 'random',
    n,
    left: elements(n, 1),
    right: elements(n, 2),
    queries: elements(n, 3),
  };
}

/** Trees of equal size are joined in pairs until one is left, which builds the tallest trees. */
export function pairwiseUnions(n: number): Workload {
  const [left, right] = [new Int32Array(n - 1), new Int32Array(n - 1)];
  for (let width = 1, i = 0; width < n; width *= 2) {
    for (let x = 0; x + width < n; x += 2 * width, i++) [left[i], right[i]] = [x, x + width];
  }
  return { name: 'pairwise', n, left, right, queries: elements(n, 3) };
}

/** Without balancing, each union makes one path longer. */
export function chainUnions(n: number): Workload {
  const right = Int32Array.from({ length: n - 1 }, (_, i) => i);
  return { name: 'chain', n, left: right.map((x) => x + 1), right, queries: elements(n, 3) };
}

/** How to run a workload on one implementation. */
export interface Driver<T> {
  readonly name: string;
  /** Creates it, and makes `n` elements. */
  create(n: number): T;
  union(sets: T, x: number, y: number): unknown;
  find(sets: T, x: number): number;
}

export function driver<T>(definition: Driver<T>): Driver<unknown> {
  return definition;
}

function perform(
  side: Driver<unknown>,
  { n, left, right, queries }: Workload,
  roots: Int32Array,
): void {
  const sets = side.create(n);
  for (let i = 0; i < left.length; i++) side.union(sets, left[i], right[i]);
  for (let i = 0; i < queries.length; i++) roots[i] = side.find(sets, queries[i]);
}

/** A checksum of which finds agreed, whichever representatives they gave. */
export function fingerprint(roots: ArrayLike<number>): number {
  const first = new Int32Array(roots.length);
  let sum = 0;
  for (let i = 0; i < roots.length; i++) {
    first[roots[i]] ||= i + 1;
    sum = (Math.imul(sum, 31) + first[roots[i]]) | 0;
  }
  return sum;
}

const copies = new WeakMap<Driver<unknown>, typeof perform>();

/** Each side gets its own copy of the loops, so that V8 sees one class there, as in a real program. */
function loopsFor(side: Driver<unknown>): typeof perform {
  const copy = copies.get(side) ?? new Function(`// ${side.name}\nreturn ${perform}`)();
  copies.set(side, copy);
  return copy;
}

/** How to run a workload on an implementation that takes whole columns. */
export interface Batches {
  unionPairs(lefts: Int32Array, rights: Int32Array): unknown;
  findAll(elements: Int32Array): Int32Array;
}

/** One run of the workload, as one call for the unions and one for the finds. */
export function batchContender(
  name: string,
  create: (n: number) => Batches,
  { n, left, right, queries }: Workload,
): Contender {
  return {
    name,
    run() {
      const start = performance.now();
      const sets = create(n);
      sets.unionPairs(left, right);
      const roots = sets.findAll(queries);
      return new Timed(performance.now() - start, fingerprint(roots));
    },
  };
}

/** The mean time of `repeats` runs of the workload. */
export function contender(side: Driver<unknown>, workload: Workload, repeats = 1): Contender {
  const loops = loopsFor(side);
  const roots = new Int32Array(workload.queries.length);
  return {
    name: side.name,
    run() {
      const start = performance.now();
      for (let i = 0; i < repeats; i++) loops(side, workload, roots);
      return new Timed((performance.now() - start) / repeats, fingerprint(roots));
    },
  };
}
