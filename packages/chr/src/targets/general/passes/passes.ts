import type { Local, Procedure } from '../../../ir/ir.js';
import { tidied, withLoops } from '../../../passes/passes.js';
import type { GeneralUnit } from '../unit.js';
import { inlineChecks } from './inline-checks.js';
import { loopOverLists } from './list-loops.js';
import { neverSuspended, suspensions } from './suspensions.js';

/** A procedure that has yet to go through the passes that look at no other. */
export interface Pending {
  readonly name: Local;
  /** Takes it to where it can be printed. */
  finish(): Procedure;
}

/** Runs the passes that look at all procedures together. */
export function generalPasses(unit: GeneralUnit, lowered: readonly Procedure[]): Pending[] {
  const lists = unit.optimizes('list-loops');
  const procedures = withLoops(
    unit,
    lists ? lowered.map((one) => loopOverLists(unit, one)) : lowered,
  );
  const shallow = neverSuspended(procedures);
  return procedures.map((procedure) => ({
    name: procedure.name,
    finish() {
      const resumable = suspensions(tidied(unit, procedure), shallow);
      return unit.optimizes('inline-checks') ? inlineChecks(resumable) : resumable;
    },
  }));
}
