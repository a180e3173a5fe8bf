import { createSolver as naive } from '@equiv/union-find/rules/classic/naive.chr';
import { createSolver as optimal } from '@equiv/union-find/rules/classic/rank.chr';
import { createSolver as halving } from '@equiv/union-find/rules/union-find.chr';
import { algorithmName } from './algorithms.js';
import type { Fields } from './examples.js';
import { type Trace, traceWith } from './trace.js';

export { race } from './race.js';

/** Runs the operations on the chosen rules, and records every firing. */
export function trace(fields: Fields): Trace {
  return traceWith({ naive, optimal, halving }[algorithmName(fields.algorithm)], fields);
}
