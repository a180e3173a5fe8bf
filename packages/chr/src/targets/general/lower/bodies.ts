// The body of a rule that fires, and what the active constraint returns after it.

import { isCompilable } from '../../../infer/size.js';
import { and, not, raise, when } from '../../../ir/build.js';
import type { Local } from '../../../ir/ir.js';
import { resultsOf } from '../../../ir/types.js';
import { type Ending, lowerGoals, returning } from '../../../lower/goals.js';
import type { Plan } from '../../../plan/plan.js';
import type { Rule } from '../../../program.js';
import { argumentsOf, indicator, namesOf, simpleGoals } from '../../../syntax.js';
import { ENGINE, run } from '../runtime.js';
import type { GeneralScope, GeneralUnit } from '../unit.js';
import {
  argumentsFor,
  auxiliary,
  beginBody,
  givenIn,
  interpreted,
  resultsIn,
} from './auxiliary.js';
import { blameRule } from './blame.js';
import { callPlain } from './goals.js';
import { isVariable, resolved, valueFor } from './values.js';

/** Each occurrence gets its own copy of a body of up to this many goals, which saves a call. */
const SHORT_BODY = 1;

/** Whether a rule's body may call a constraint. */
export function callsAnything(unit: GeneralUnit, { body }: Rule): boolean {
  return simpleGoals(body).some((goal) => {
    const callee = unit.predicates.callee(indicator(goal));
    return callee.kind !== 'builtin' || !/test|function/.test(callee.builtin.kind);
  });
}

/** The ending for when the active constraint is gone: it returns its results, which an operation has to have bound. */
export function departure(
  unit: GeneralUnit,
  { rule, active }: Plan,
  args: readonly (Local | undefined)[],
  woken: Local | undefined,
): Ending<GeneralUnit> {
  const { constraint } = active;
  const results = active.args.filter((_, i) => !args[i]);
  const promised = resultsOf(constraint);
  // A body that ends in another operation leaves the check of that one's results to it.
  const last = active.removed ? rule.body.at(-1) : undefined;
  const delegate = last && unit.planned.program.constraints.get(indicator(last));
  const delegated = namesOf(
    delegate?.operation && last ? resultsOf(delegate).map((i) => argumentsOf(last)[i]) : [],
  );
  const checked = promised.filter((i) => {
    const arg = active.args[i];
    return constraint.operation && arg.kind === 'variable' && !delegated.has(arg.name);
  });
  const finish = (scope: GeneralScope): void => {
    for (const i of checked) {
      const given = args[i];
      const unbound = isVariable(given ? run('deref', given) : resolved(scope, active.args[i]));
      const broken = scope.nested((inner) => {
        const all = active.args.map((arg, j) => args[j] ?? valueFor(inner, arg));
        inner.add(raise(run('brokenOperation', ENGINE, unit.store(constraint).unstored(all), i)));
      });
      scope.add(...when(and(unbound, ...(woken ? [not(woken)] : [])), broken));
    }
    returning<GeneralUnit>(results).finish(scope);
  };
  return { needs: results, leaves: true, finish };
}

/** Runs the body in place where that lets it return results or loop, or where it is short; else calls one shared copy. */
export function lowerBody(
  scope: GeneralScope,
  { rule, active }: Plan,
  ending: Ending<GeneralUnit>,
): void {
  const { unit } = scope;
  const { body } = rule;
  const tried = rule.heads.filter((head) => !unit.planned.analysis.dropped.has(head)).length;
  const loops =
    active.removed &&
    simpleGoals(body.slice(-1)).some((goal) => indicator(goal) === active.constraint.id);
  const inPlace =
    tried === 1 || loops || ending.needs.length > 0 || simpleGoals(body).length <= SHORT_BODY;
  scope.inBody = true;
  if (inPlace && isCompilable(body)) {
    beginBody(scope, body);
    lowerGoals(scope, body, ending);
    return;
  }
  resultsIn(scope, body, ending.needs, false);
  const variables = givenIn(scope, body);
  const lower = (inner: GeneralScope): void => {
    beginBody(inner, body);
    lowerGoals(inner, body, returning([]));
  };
  const target = unit.once(
    rule,
    `body ${variables}`,
    () =>
      interpreted(scope, 'body', body, variables) ??
      auxiliary(scope, 'body', { variables, cuts: false }, lower, {
        title: `The body of ${rule.name}`,
      }),
  );
  if (!isCompilable(body)) blameRule(scope);
  callPlain(scope, target.name, argumentsFor(scope, target));
  ending.finish(scope);
}
