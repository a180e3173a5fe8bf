import type { Procedure } from '../ir.js';
import type { Unit } from '../unit.js';
import { compareAndSwap } from './compare-and-swap.js';
import { fuseWrites } from './fuse-writes.js';
import { inlineChecks } from './inline-checks.js';
import { plainCalls } from './plain-calls.js';
import { shareLookUps } from './share-look-ups.js';
import { suspensions } from './suspensions.js';
import { loopTailCalls } from './tail-calls.js';
import { tidy } from './tidy.js';

/** Takes the lowered procedures and those still due through the passes to where they can be printed. */
export function finishProcedures(unit: Unit, lowered: readonly Procedure[]): Procedure[] {
  let procedures = [...lowered, ...unit.finish()];
  if (unit.direct) {
    procedures = procedures.map((procedure) =>
      fuseWrites(procedure, unit.optimizes('fuse-writes')),
    );
    if (unit.optimizes('share-look-ups')) procedures = procedures.map(shareLookUps);
    if (unit.options.shared)
      procedures = procedures.map((procedure) => compareAndSwap(unit, procedure));
    // A fused write may be the first use of one of a store's functions.
    procedures.push(...unit.finish());
  }
  if (unit.optimizes('loops')) procedures = loopTailCalls(unit, procedures);
  if (unit.optimizes('tidy')) procedures = procedures.map(tidy);
  if (!unit.direct && unit.optimizes('inline-checks')) procedures = procedures.map(inlineChecks);
  return unit.direct ? plainCalls(unit, procedures) : suspensions(procedures);
}
