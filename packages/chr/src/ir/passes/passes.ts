import type { Expression, Local, Procedure } from '../ir.js';
import type { Unit } from '../unit.js';
import { compareAndSwap } from './compare-and-swap.js';
import { fuseWrites } from './fuse-writes.js';
import { hoistCells } from './hoist-cells.js';
import { inlineChecks } from './inline-checks.js';
import { logWrites } from './log-writes.js';
import { plainCalls } from './plain-calls.js';
import { refillCells } from './refill-cells.js';
import { inlineSelects } from './selects.js';
import { shareLookUps } from './share-look-ups.js';
import { skipRewrites } from './skip-rewrites.js';
import { neverSuspended, suspensions } from './suspensions.js';
import { loopTailCalls } from './tail-calls.js';
import { tidy } from './tidy.js';

function withLoops(unit: Unit, procedures: readonly Procedure[]): readonly Procedure[] {
  return unit.optimizes('loops') ? loopTailCalls(unit, procedures) : procedures;
}

function tidied(unit: Unit, procedure: Procedure): Procedure {
  return unit.optimizes('tidy') ? tidy(procedure) : procedure;
}

/** Without the runtime: takes lowered procedures to where they can be printed, and tells which have to be called with logging on. */
export function directPasses(
  unit: Unit,
  lowered: readonly Procedure[],
): { procedures: Procedure[]; logging: ReadonlySet<Expression> } {
  let procedures = lowered.map((procedure) => fuseWrites(procedure, unit.optimizes('fuse-writes')));
  if (unit.optimizes('share-look-ups')) procedures = procedures.map(shareLookUps);
  if (unit.options.shared) procedures = procedures.map((each) => compareAndSwap(unit, each));
  // Another thread, or a function of the user's, could fill any cell.
  const isAlone = !unit.options.shared && unit.planned.program.functions.size === 0;
  if (isAlone && unit.optimizes('refill-cells')) procedures = refillCells(procedures);
  // A fused write may be the first use of one of a store's functions.
  procedures.push(...unit.finish());
  const looped = withLoops(unit, procedures);
  const logged = unit.options.bare
    ? { procedures: looped, logging: new Set<Expression>() }
    : logWrites(unit, looped);
  procedures = logged.procedures.map((procedure) => tidied(unit, procedure));
  if (isAlone && unit.optimizes('skip-rewrites')) procedures = skipRewrites(procedures);
  if (isAlone && unit.optimizes('selects')) procedures = inlineSelects(procedures);
  if (isAlone && unit.optimizes('hoist-cells')) procedures = hoistCells(procedures);
  return { procedures: plainCalls(unit, procedures), logging: logged.logging };
}

/** A procedure that has yet to go through the passes that look at no other. */
export interface Pending {
  readonly name: Local;
  /** Takes it to where it can be printed. */
  finish(): Procedure;
}

/** With the runtime: runs the passes that look at all procedures together. */
export function generalPasses(unit: Unit, lowered: readonly Procedure[]): Pending[] {
  const procedures = withLoops(unit, lowered);
  const shallow = neverSuspended(procedures);
  return procedures.map((procedure) => ({
    name: procedure.name,
    finish() {
      const resumable = suspensions(tidied(unit, procedure), shallow);
      return unit.optimizes('inline-checks') ? inlineChecks(resumable) : resumable;
    },
  }));
}
