import type { Term } from '@equiv/terms';
import type { Analysis } from '../infer/infer.js';
import type { Occurrence } from '../infer/occurrences.js';
import type { Constraint } from '../program.js';
import { placeGuards } from './guards.js';
import { type LookUp, orderPartners } from './partners.js';

export interface Step extends LookUp {
  /** The guard goals to run once this partner has matched. */
  readonly guard: readonly Term[];
}

/**
 * How an active constraint tries one occurrence. Match the active head,
 * run `guard`, then nest one look-up per step, trying the newest constraint first.
 */
export interface Plan extends Occurrence {
  readonly guard: readonly Term[];
  readonly steps: readonly Step[];
}

/** Each constraint's plans, in the order they are tried. */
export type Plans = ReadonlyMap<Constraint, readonly Plan[]>;

function planOccurrence(occurrence: Occurrence, typed: boolean): Plan {
  const lookUps = orderPartners(occurrence);
  const order = [occurrence.active, ...lookUps.map(({ head }) => head)];
  const [guard, ...later] = placeGuards(occurrence.rule, order, typed);
  return {
    ...occurrence,
    guard,
    steps: lookUps.map((lookUp, i) => ({ ...lookUp, guard: later[i] })),
  };
}

/** @param typed whether arguments are sure to have their declared types */
export function plan({ occurrences }: Analysis, typed: boolean): Plans {
  return new Map(
    [...occurrences].map(([constraint, list]) => [
      constraint,
      list.map((o) => planOccurrence(o, typed)),
    ]),
  );
}
