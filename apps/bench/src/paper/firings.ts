import { load } from '@equiv/chr';
import { classicRules, type Forest, solverDriver } from '../union-find/compiled.js';
import {
  chainUnions,
  contender,
  pairwiseUnions,
  randomUnions,
  type Workload,
} from '../union-find/workloads.js';

function firingsPerOperation(algorithm: 'naive' | 'rank', workload: Workload): number {
  const { createSolver } = load(classicRules(algorithm));
  let firings = 0;
  const onFire = (): void => {
    firings++;
  };
  contender(
    solverDriver(algorithm, () => createSolver({ onFire }) as unknown as Forest),
    workload,
  ).run();
  return firings / (workload.n + workload.left.length + workload.queries.length);
}

/** Counts rule firings, which show the bounds with no noise from the machine. */
export function reportFirings(): void {
  const sizes = [100, 1e3, 1e4, 1e5];
  console.log(
    `\n${'Rule firings per operation, at N ='.padEnd(36)}${sizes.map((n) => String(n).padStart(9)).join('')}`,
  );
  for (const algorithm of ['rank', 'naive'] as const) {
    for (const workload of [randomUnions, pairwiseUnions, chainUnions]) {
      const quadratic = algorithm === 'naive' && workload !== pairwiseUnions;
      const counts = sizes
        .filter((n) => !quadratic || n <= 1e3)
        .map((n) => firingsPerOperation(algorithm, workload(n)));
      console.log(
        `  ${`${algorithm}, ${workload(2).name}`.padEnd(34)}${counts.map((count) => count.toFixed(2).padStart(9)).join('')}`,
      );
    }
  }
}
