import { load } from '@equiv/chr';
import { UnionFind } from '@equiv/union-find';
import { PlainUnionFind } from '../../generated/plain-union-find.js';

/** Makes `n` elements, joins each pair of `picks`, finds every element, and counts the sets. */
type Side = (n: number, picks: Int32Array) => number;

// Each side has loops of its own, so that V8 sees one class there, as in a real program.
function byHand(n: number, picks: Int32Array): number {
  const sets = new PlainUnionFind(n);
  for (let i = 0; i < n; i++) sets.union(picks[2 * i], picks[2 * i + 1]);
  let roots = 0;
  for (let x = 0; x < n; x++) if (sets.find(x) === x) roots++;
  return roots;
}

function byUndeclaredRules(rules: string): Side {
  const { createSolver } = load(rules);
  return (n, picks) => {
    const solver = createSolver();
    for (let x = 0; x < n; x++) solver.make(x);
    for (let i = 0; i < n; i++) solver.union(picks[2 * i], picks[2 * i + 1]);
    let roots = 0;
    for (let x = 0; x < n; x++) {
      const root = solver.$variable();
      solver.find(x, root);
      if (root.value === x) roots++;
    }
    return roots;
  };
}

function byLibrary(n: number, picks: Int32Array): number {
  const sets = new UnionFind(n);
  for (let i = 0; i < n; i++) sets.union(picks[2 * i], picks[2 * i + 1]);
  let roots = 0;
  for (let x = 0; x < n; x++) if (sets.find(x) === x) roots++;
  return roots;
}

/** Each side's median milliseconds, and the number of sets that they all found. */
export interface Race {
  readonly hand: number;
  readonly undeclared: number;
  readonly library: number;
  readonly sets: number;
}

const ROUNDS = 5;
/** A side that has run for this many milliseconds sits out the remaining rounds. */
const ALLOWANCE = 1000;

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Times `n` makes, random unions and finds, with the sides taking turns. */
export function race(rules: string, n: number): Race {
  const picks = new Int32Array(2 * n).map(() => Math.random() * n);
  const sides = [byHand, byUndeclaredRules(rules), byLibrary];
  const times: number[][] = sides.map(() => []);
  const answers = new Set<number>();
  for (let round = 0; round < ROUNDS; round++) {
    for (const [side, run] of sides.entries()) {
      if (times[side].reduce((sum, time) => sum + time, 0) >= ALLOWANCE) continue;
      const start = performance.now();
      answers.add(run(n, picks));
      times[side].push(performance.now() - start);
    }
  }
  if (answers.size > 1) throw new Error('the rules and the hand-written code disagree');
  const [hand, undeclared, library] = times.map(median);
  return { hand, undeclared, library, sets: [...answers][0] };
}
