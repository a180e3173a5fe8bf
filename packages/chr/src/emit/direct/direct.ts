// The direct emitter: plans -> procedures -> passes -> a module of plain functions over typed arrays.
import type { Choices } from '../../explain.js';
import type { Planned } from '../../front-end.js';
import { describeLayout } from './choices.js';
import { requireEligible } from './eligibility.js';
import { lowerProcedure } from './lower/procedures.js';
import { Obstacle } from './obstacle.js';
import { fuseWrites } from './passes/fuse-writes.js';
import { findRecursion } from './passes/recursion.js';
import { shareCells } from './passes/share-cells.js';
import { shareLookUps } from './passes/share-look-ups.js';
import { loopTailCalls } from './passes/tail-calls.js';
import { printModule } from './print/module.js';
import { typeAt } from './types.js';

export { Obstacle };

export interface DirectOptions {
  /** Log changes, so that they can be rolled back. */
  readonly undo?: boolean;
  /** Export the unchecked functions instead of `createSolver`. */
  readonly bare?: boolean;
}

export interface DirectModule {
  readonly code: string;
  readonly declarations: string;
  readonly choices: Choices;
}

/** Bare functions take values as the rules hold them, and a caller cannot know an atom's symbol. */
function requireNoSymbols({ program }: Planned): void {
  for (const constraint of program.constraints.values()) {
    if (constraint.parameters.every((_, i) => typeAt(constraint, i).kind !== 'symbol')) continue;
    const message = `a bare module takes only numbers and opaque values, unlike ${constraint.id}`;
    throw new Obstacle(constraint.source, constraint.term, message);
  }
}

/** The module for a program, or the first thing that prevents one. */
export function emitDirect(planned: Planned, options: DirectOptions = {}): DirectModule | Obstacle {
  try {
    requireEligible(planned);
    if (options.bare) requireNoSymbols(planned);
    const { program } = planned;
    const lowered = [...program.constraints.values()].map((constraint) =>
      lowerProcedure(planned, constraint),
    );
    const layout = shareCells(planned, options);
    const units = loopTailCalls(
      lowered.map((procedure) => shareLookUps(fuseWrites(procedure, layout))),
    );
    const module = printModule(
      { program, layout, units, recursion: findRecursion(units) },
      options,
    );
    return { ...module, choices: describeLayout(layout) };
  } catch (error) {
    if (error instanceof Obstacle) return error;
    throw error;
  }
}
