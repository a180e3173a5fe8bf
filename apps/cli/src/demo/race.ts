import { UnionFind } from '@equiv/union-find';
import { Baseline } from '../../generated/baseline.js';

function byRules(n: number, picks: Int32Array): number {
  const sets = new UnionFind(n);
  for (let i = 0; i < n; i++) sets.union(picks[2 * i], picks[2 * i + 1]);
  let roots = 0;
  for (let x = 0; x < n; x++) if (sets.find(x) === x) roots++;
  return roots;
}

function byHand(n: number, picks: Int32Array): number {
  const sets = new Baseline(n);
  for (let x = 0; x < n; x++) sets.make(x);
  for (let i = 0; i < n; i++) sets.union(picks[2 * i], picks[2 * i + 1]);
  let roots = 0;
  for (let x = 0; x < n; x++) if (sets.find(x) === x) roots++;
  return roots;
}

/** Median milliseconds for `n` makes, random unions and finds, the two sides taking turns. */
export function race(n: number): { rules: number; hand: number; sets: number } {
  const picks = new Int32Array(2 * n).map(() => Math.random() * n);
  const times: number[][] = [[], []];
  const answers = new Set<number>();
  for (let round = 0; round < 5; round++) {
    for (const [side, run] of [byRules, byHand].entries()) {
      const start = performance.now();
      answers.add(run(n, picks));
      times[side].push(performance.now() - start);
    }
  }
  if (answers.size > 1) throw new Error('the rules and the hand-written code disagree');
  const [rules, hand] = times.map((all) => all.sort((a, b) => a - b)[2]);
  return { rules, hand, sets: [...answers][0] };
}
