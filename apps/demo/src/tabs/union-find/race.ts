import { PlainUnionFind } from '@equiv/examples/race';
import { UnionFind } from '@equiv/union-find';
import { ALGORITHMS } from './algorithms.js';

/** The times at one size. */
export interface Lap {
  readonly size: number;
  /** Median nanoseconds an operation: by hand, by the optimal rules, by `UnionFind`. */
  readonly times: readonly number[];
}

interface Solver {
  make(x: number): void;
  union(x: number, y: number): void;
  find(x: number): number;
}

/** Makes an element for each item of `roots`, unites the pairs, and finds every element. */
type Contender = (pairs: Int32Array, roots: Int32Array) => void;

const SIZES = [1e4, 3e4, 1e5, 3e5, 1e6];
const ROUNDS = 5;
/** Browsers blunt their clocks, so small sizes are repeated up to this many elements. */
const ELEMENTS_PER_ROUND = 5e5;

// Each contender has its own loops. Shared ones would see several classes, which slows them all.
async function contenders(): Promise<Contender[]> {
  const { compile } = await import('@equiv/chr');
  const { code } = compile(ALGORITHMS.optimal.source, { emitter: 'direct' });
  const url = `data:text/javascript,${encodeURIComponent(code)}`;
  const rules: { createSolver(options: { capacity: number }): Solver } = await import(
    /* @vite-ignore */ url
  );
  return [
    (pairs, roots) => {
      const byHand = new PlainUnionFind(roots.length);
      for (let i = 0; i < pairs.length; i += 2) byHand.union(pairs[i], pairs[i + 1]);
      for (let x = 0; x < roots.length; x++) roots[x] = byHand.find(x);
    },
    (pairs, roots) => {
      const solver = rules.createSolver({ capacity: roots.length });
      for (let x = 0; x < roots.length; x++) solver.make(x);
      for (let i = 0; i < pairs.length; i += 2) solver.union(pairs[i], pairs[i + 1]);
      for (let x = 0; x < roots.length; x++) roots[x] = solver.find(x);
    },
    (pairs, roots) => {
      const sets = new UnionFind(roots.length);
      for (let i = 0; i < pairs.length; i += 2) sets.union(pairs[i], pairs[i + 1]);
      for (let x = 0; x < roots.length; x++) roots[x] = sets.find(x);
    },
  ];
}

/** Whether two lists of representatives describe the same sets. */
export function sameSets(a: Int32Array, b: Int32Array): boolean {
  return a.every((root, x) => b[root] === b[x] && a[b[x]] === root);
}

function timeSize(sides: readonly Contender[], size: number): Lap {
  const pairs = new Int32Array(2 * size).map(() => Math.random() * size);
  const roots = sides.map(() => new Int32Array(size));
  const repeats = Math.ceil(ELEMENTS_PER_ROUND / size);
  const samples = sides.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    sides.forEach((side, index) => {
      const start = performance.now();
      for (let i = 0; i < repeats; i++) side(pairs, roots[index]);
      samples[index].push(((performance.now() - start) * 1e6) / (repeats * 3 * size));
    });
  }
  if (!roots.every((found) => sameSets(roots[0], found))) {
    throw new Error(`the contenders disagree about the sets of ${size} elements`);
  }
  return { size, times: samples.map((times) => times.sort((a, b) => a - b)[ROUNDS >> 1]) };
}

/** Times the rules, compiled here and now, against the hand-written algorithm. */
export async function race(_: object, report: (laps: Lap[]) => void): Promise<Lap[]> {
  const sides = await contenders();
  timeSize(sides, SIZES[0]); // Warms the code up.
  const laps: Lap[] = [];
  for (const size of SIZES) {
    laps.push(timeSize(sides, size));
    report(laps);
  }
  return laps;
}
