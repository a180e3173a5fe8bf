import type { Procedure } from '../ir/ir.js';
import type { Unit } from '../lower/unit.js';
import { loopTailCalls } from './tail-calls.js';
import { tidy } from './tidy.js';

export function withLoops(unit: Unit, procedures: readonly Procedure[]): readonly Procedure[] {
  return unit.optimizes('loops') ? loopTailCalls(unit, procedures) : procedures;
}

export function tidied(unit: Unit, procedure: Procedure): Procedure {
  return unit.optimizes('tidy') ? tidy(procedure) : procedure;
}
