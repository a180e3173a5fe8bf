import { load } from '@equiv/chr';
import { median } from '../harness.js';

const RULES = 200;
const CONSTRAINTS = 40;

/** Rules of one to three heads take turns, with guards, compound terms and a call of a clause. */
function rule(i: number): string {
  const [a, b, c, d, e, f] = [0, 1, 2, 3, 4, 5].map((k) => `c${(7 * i + 3 * k) % CONSTRAINTS}`);
  return [
    `${a}(X, Y, Z) <=> X == Y | ${b}(Z, a${i}, 1).`,
    `${a}(X, Y, N) \\ ${b}(X, Z, M) <=> N < M | K is N + M, ${c}(Y, Z, K).`,
    `${a}(X, Y, _), ${c}(Y, Z, N) ==> N > ${i} | grow(N, M), ${d}(X, Z, M), ${e}(f(X), [Z|_], M).`,
    `${a}(X, f(Y), A), ${b}(Y, Z, B), ${f}(Z, X, C) <=> A + B > C | ( A > 0 -> ${c}(X, Y, Z) ; X = Y ).`,
  ][i % 4];
}

/** @param version makes the text a new one, so that V8 cannot reuse the code it compiled before */
export function largeProgram(version: number): string {
  return [
    `:- chr_constraint ${Array.from({ length: CONSTRAINTS }, (_, i) => `c${i}/3`).join(', ')}.`,
    `grow(X, Y) :- X < ${10 + version}, !, Y is X * 2.`,
    'grow(X, X).',
    ...Array.from({ length: RULES }, (_, i) => rule(i)),
  ].join('\n');
}

/** Prints how long `load` takes. Its first call counts as cold only in a process that made no other. */
export function reportLoading(): void {
  const [first, ...later] = Array.from({ length: 10 }, (_, version) => {
    const text = largeProgram(version);
    const start = performance.now();
    load(text).createSolver();
    return performance.now() - start;
  });
  console.log(`\nload and createSolver, ${RULES} rules`);
  console.log(`  ${first.toFixed(0)} ms at first, then ${median(later).toFixed(0)} ms`);
}
