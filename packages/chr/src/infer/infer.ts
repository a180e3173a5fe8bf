import type { Program, Rule } from '../program.js';
import { dropOccurrences, type Liveness } from './drop-occurrences.js';
import { type Effects, effectsUnder } from './effects.js';
import { listOccurrences } from './occurrences.js';

/** The facts about a program that hold whichever emitter is used. */
export interface Analysis extends Liveness {
  readonly effects: (rule: Rule) => Effects;
}

export function analyse(program: Program): Analysis {
  const liveness = dropOccurrences(program, listOccurrences(program));
  return { ...liveness, effects: effectsUnder(program, liveness.occurrences) };
}
