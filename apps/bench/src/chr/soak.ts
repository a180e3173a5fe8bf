import { deepStrictEqual } from 'node:assert';
import { load, type Structure } from '@equiv/chr';

const RULES = `
  :- chr_constraint stock/2, put/2, total/1, add/1, order/2.
  put(K, V), stock(K, _) <=> stock(K, V).
  put(K, V) <=> stock(K, V).
  add(X), total(T) <=> U is T + X, U >= 0, total(U).
  order(_, done) <=> true.`;

const STEPS = 1_000_000;
const LAPS = 5;
const KEYS = 1000;

function megabytes(): number {
  // The first collection only starts to free the buffers of earlier parts.
  for (let i = 0; i < 2; i++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

/** Prints the time and memory of each lap of a million mixed steps on a store of steady size. Both should stay level. */
export function reportSoak(): void {
  console.log(`\nA soak of ${STEPS} steps: posts, trials, bindings, removals and searches`);
  for (const listens of [false, true]) {
    let told = 0;
    const onChange = (added: Structure[], removed: Structure[]): void => {
      told += added.length - removed.length;
    };
    const solver = load(RULES).createSolver(listens ? { onChange } : {});
    const states = Array.from({ length: KEYS }, () => solver.$variable());
    solver.total(0);
    for (const [key, state] of states.entries()) solver.order(key, state);
    const round = (i: number): void => {
      const key = (i * 7919) % KEYS;
      solver.put(key, i);
      const mark = solver.$checkpoint();
      solver.add(1);
      solver.$rollback(mark);
      solver.add(1);
      solver.$query('\\+ add(-1000000000)');
      deepStrictEqual(solver.$query('find_chr_constraint(stock(K, V))', { V: i })?.K, key);
      if (i % 3 === 0) solver.$query('State = done', { State: states[key] });
      else deepStrictEqual(solver.$remove('order', key, states[key]), true);
      states[key] = solver.$variable();
      solver.order(key, states[key]);
    };
    const rounds = STEPS / 10 / LAPS;
    const before = megabytes();
    const laps = Array.from({ length: LAPS }, (_, lap) => {
      const start = performance.now();
      for (let i = 0; i < rounds; i++) round(lap * rounds + i);
      const time = performance.now() - start;
      return `${time.toFixed(0)} ms, ${(megabytes() - before).toFixed(1)} MB`;
    });
    deepStrictEqual(solver.$store('total'), [[rounds * LAPS]]);
    if (listens) deepStrictEqual(told, solver.$snapshot().length);
    console.log(`  ${listens ? 'with onChange' : 'alone'}`.padEnd(18), laps.join(' | '));
  }
}
