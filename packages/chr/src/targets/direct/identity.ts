// Where the emitted code must tell one stored constraint from an equal one that replaced it.
import type { Planned } from '../../front-end.js';
import type { Plan, Step } from '../../plan/plan.js';
import type { Constraint } from '../../program.js';

/** Whether the active constraint carries on after a body that calls constraints. */
export function resumes({ analysis }: Planned, { rule, active }: Plan): boolean {
  return !active.removed && analysis.effects(rule).activates.size > 0;
}

/** Whether a constraint may have to be stored before it has tried all its occurrences. */
export function storesEarly(planned: Planned, constraint: Constraint): boolean {
  if (planned.analysis.neverStored.has(constraint)) return false;
  return (planned.plans.get(constraint) ?? []).some((plan) => resumes(planned, plan));
}

/**
 * Whether a partner must be older than the active constraint. Ground constraints never wake, so a
 * propagation rule meets each combination when its newest member is active. Leaving every
 * combination to that member fires it exactly once, with no history to keep.
 */
export function mustBeOlder(planned: Planned, { rule, active }: Plan, { head }: Step): boolean {
  if (rule.heads.some(({ removed, passive }) => removed || passive)) return false;
  if (!storesEarly(planned, active.constraint)) return false;
  return (planned.plans.get(active.constraint) ?? []).some(
    (plan) =>
      !plan.active.removed && planned.analysis.effects(plan.rule).activates.has(head.constraint),
  );
}

/** Whether a loop runs inside this partner's look-up, and so may fire with it again. */
function outlivesFiring({ active, steps }: Plan, step: Step): boolean {
  return !active.removed && steps.slice(steps.indexOf(step) + 1).some(({ key }) => !key);
}

/** Whether the body may remove a kept partner that the search would go on with. */
export function mayVanish({ analysis }: Planned, plan: Plan, step: Step): boolean {
  const { removed, constraint } = step.head;
  return (
    !removed && outlivesFiring(plan, step) && analysis.effects(plan.rule).removes.has(constraint)
  );
}
