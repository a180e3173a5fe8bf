// A constraint's procedure: its occurrences in order, and at last its place in the store.

import { removesAll } from '../../../infer/drop-occurrences.js';
import { assign, declare, local, raise, SUCCEED } from '../../../ir/build.js';
import type { Block, Expressions, Local, Procedure, Statement } from '../../../ir/ir.js';
import { Obstacle } from '../../../ir/obstacle.js';
import { resultsOf, typeAt } from '../../../ir/types.js';
import type { Ending } from '../../../lower/goals.js';
import {
  isDisturbed,
  lowerOccurrence,
  type Match,
  parametersOf,
} from '../../../lower/occurrences.js';
import { Scope } from '../../../lower/scope.js';
import type { Plan } from '../../../plan/plan.js';
import type { Constraint } from '../../../program.js';
import { headTerms } from '../../../program.js';
import { isAlone } from '../../../syntax.js';
import { resumes, storesEarly } from '../identity.js';
import { PINNED } from '../support.js';
import type { DirectScope, DirectUnit } from '../unit.js';
import { declarationError } from './faults.js';
import { lowerGuard } from './goals.js';
import { argument } from './values.js';

/** A result cannot be matched, and only the rule that removes the constraint can bind it. */
function requireReturned({ rule, active }: Plan): void {
  const heads = headTerms(rule);
  const terms = active.removed ? heads : [...heads, ...rule.guard, ...rule.body];
  for (const arg of resultsOf(active.constraint).map((i) => active.args[i])) {
    if (isAlone(arg, terms)) continue;
    const message = `${rule.name} uses a result of ${active.constraint.id} other than to return it`;
    throw new Obstacle(rule.source, arg, message);
  }
}

export function commitRule(
  scope: DirectScope,
  { plan, activation, guard, held }: Match<DirectUnit>,
  miss: Statement,
): void {
  const { rule, active } = plan;
  lowerGuard(scope, guard, miss);
  for (const result of resultsOf(active.constraint).map((i) => active.args[i])) {
    if (!scope.unbound(result)) scope.refuse(rule.guard[0], 'binds a result in a guard');
  }
  for (const [head, one] of held) if (one && head.removed) scope.add(...one.remove());
  if (activation.self && resumes(scope.unit.planned, plan))
    scope.add(...activation.self.store(scope));
}

/** Rows that a loop may still reach are not reused until the search is over. */
export function pinning({ unit, code }: DirectScope, plan: Plan): Block {
  if (!plan.steps.some((step) => isDisturbed(unit, plan, step))) return code;
  const before = local('pinned');
  return [declare(before, PINNED), { kind: 'try', body: code, handler: [assign(PINNED, before)] }];
}

/** The ending that returns a removed constraint's results, which an operation has to have bound. */
function departure({ rule, active }: Plan, given: Expressions): Ending<DirectUnit> {
  const { constraint, args } = active;
  // A constraint with results is never stored, and so never finds itself gone.
  const results = active.removed ? resultsOf(constraint) : [];
  const finish = (scope: DirectScope): void => {
    const missing = results.find((i) => scope.unbound(args[i]));
    if (missing === undefined) {
      scope.add({
        kind: 'succeed',
        results: results.map((i) => argument(scope, args[i], constraint, i)),
      });
      return;
    }
    if (!constraint.operation) scope.refuse(args[missing], 'is left unbound');
    const fault = `${rule.name} did not bind argument ${missing + 1} of the operation`;
    scope.add(raise(declarationError(fault, constraint, given)));
  };
  return { needs: results.map((i) => args[i]), leaves: true, finish };
}

function lowerConstraint(unit: DirectUnit, constraint: Constraint): Omit<Procedure, 'name'> {
  const { name, id, source, term, operation } = constraint;
  const plans = unit.plansOf(constraint);
  const args = parametersOf(unit, constraint, resultsOf(constraint), (i) => typeAt(constraint, i));
  const given = args.filter((arg) => arg !== undefined);
  const scope = new Scope(unit, { name, source });
  const self = storesEarly(unit.planned, constraint)
    ? unit.store(constraint).activate?.(scope, given)
    : undefined;
  let stored = false;
  for (const plan of plans) {
    requireReturned(plan);
    stored ||= resumes(unit.planned, plan);
    const activation = {
      args,
      self: stored ? self : undefined,
      departure: () => departure(plan, given),
    };
    scope.add(...lowerOccurrence(unit, plan, activation));
  }
  const remainder = (): Block =>
    operation
      ? [
          ...(self?.remove() ?? []),
          raise(declarationError('no rule removed the operation', constraint, given)),
        ]
      : [...(self?.store(scope) ?? unit.store(constraint).add(scope, constraint, given)), SUCCEED];
  if (!plans.some(removesAll)) scope.add(...remainder());
  return { title: id, place: { source, span: term.span }, parameters: given, body: scope.code };
}

export function procedureOf(unit: DirectUnit, constraint: Constraint): Local {
  return unit.once(constraint, 'procedure', () =>
    unit.define(unit.name(constraint.name), () => lowerConstraint(unit, constraint)),
  );
}
