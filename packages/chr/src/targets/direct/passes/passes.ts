import type { Expression, Procedure } from '../../../ir/ir.js';
import { tidied, withLoops } from '../../../passes/passes.js';
import type { DirectUnit } from '../unit.js';
import { compareAndSwap } from './compare-and-swap.js';
import { fuseWrites } from './fuse-writes.js';
import { hoistCells } from './hoist-cells.js';
import { logWrites } from './log-writes.js';
import { plainCalls } from './plain-calls.js';
import { refillCells } from './refill-cells.js';
import { inlineSelects } from './selects.js';
import { shareLookUps } from './share-look-ups.js';
import { skipRewrites } from './skip-rewrites.js';

/** Whether no other thread, and no function of the user's, could fill a cell. */
function isAlone({ options, planned }: DirectUnit): boolean {
  return !options.shared && planned.program.functions.size === 0;
}

/** The first passes, which ask of a store only what the intermediate form says of its cells. */
export function rewriteCells(
  unit: DirectUnit,
  lowered: readonly Procedure[],
): readonly Procedure[] {
  let procedures = lowered.map((procedure) => fuseWrites(procedure, unit.optimizes('fuse-writes')));
  if (unit.optimizes('share-look-ups')) procedures = procedures.map(shareLookUps);
  if (unit.options.shared) procedures = procedures.map((each) => compareAndSwap(unit, each));
  if (isAlone(unit) && unit.optimizes('refill-cells')) procedures = refillCells(procedures);
  // A fused write may be the first use of one of a store's functions.
  procedures.push(...unit.finish());
  return withLoops(unit, procedures);
}

/** Takes lowered procedures to where they can be printed, and tells which have to be called with logging on. */
export function directPasses(
  unit: DirectUnit,
  lowered: readonly Procedure[],
): { procedures: Procedure[]; logging: ReadonlySet<Expression> } {
  const looped = rewriteCells(unit, lowered);
  const logged = unit.options.bare
    ? { procedures: looped, logging: new Set<Expression>() }
    : logWrites(unit, looped);
  let procedures = logged.procedures.map((procedure) => tidied(unit, procedure));
  if (isAlone(unit) && unit.optimizes('skip-rewrites')) procedures = skipRewrites(procedures);
  if (isAlone(unit) && unit.optimizes('selects')) procedures = inlineSelects(procedures);
  if (isAlone(unit) && unit.optimizes('hoist-cells')) procedures = hoistCells(procedures);
  return { procedures: plainCalls(unit, procedures), logging: logged.logging };
}
