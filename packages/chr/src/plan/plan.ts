import type { Term } from '@equiv/terms';
import type { Analysis } from '../analyse/analyse.js';
import type { Occurrence } from '../analyse/occurrences.js';
import type { Constraint } from '../program.js';
import { placeGuards } from './guards.js';
import { type LookUp, orderPartners } from './partners.js';

export interface Step extends LookUp {
  /** The guard goals to run once this partner has matched. */
  readonly guard: readonly Term[];
}

/**
 * How an active constraint tries one occurrence. Both emitters follow it: match the active head,
 * run `guard`, then nest one look-up per step, trying the newest constraint first.
 */
export interface Plan extends Occurrence {
  readonly guard: readonly Term[];
  readonly steps: readonly Step[];
}

/** Each constraint's plans, in the order they are tried. */
export type Plans = ReadonlyMap<Constraint, readonly Plan[]>;

function planOccurrence(occurrence: Occurrence): Plan {
  const lookUps = orderPartners(occurrence);
  const order = [occurrence.active, ...lookUps.map(({ head }) => head)];
  const [guard, ...later] = placeGuards(occurrence.rule, order);
  return {
    ...occurrence,
    guard,
    steps: lookUps.map((lookUp, i) => ({ ...lookUp, guard: later[i] })),
  };
}

export function plan({ occurrences }: Analysis): Plans {
  return new Map(
    [...occurrences].map(([constraint, list]) => [constraint, list.map(planOccurrence)]),
  );
}
