// The general target: values are any terms, and goals may bind, fail and search.

import { perform } from '../../ir/build.js';
import type { Target } from '../../lower/target.js';
import { blamed } from './lower/auxiliary.js';
import { lowerBody } from './lower/bodies.js';
import { commitRule, resumes, screenGuard } from './lower/firing.js';
import { lowerGoal } from './lower/goals.js';
import { matchAll } from './lower/matching.js';
import { lowerTest } from './lower/tests.js';
import { valueFor } from './lower/values.js';
import { MACHINE, send } from './runtime.js';
import type { GeneralUnit } from './unit.js';

export const GENERAL: Target<GeneralUnit> = {
  value: valueFor,
  joins: () => true,
  test: lowerTest,
  goal: lowerGoal,
  match: matchAll,
  screen: screenGuard,
  commit: commitRule,
  body: lowerBody,
  enclose: (scope, { rule }) =>
    rule.guard.length + rule.body.length > 0 ? blamed(scope, scope.code) : scope.code,
  resumes: (_planned, plan) => resumes(plan),
  mayRemove: (_planned, plan) => resumes(plan),
  // The propagation history sees to that.
  mustBeOlder: () => false,
  loops: {
    // Other tail calls cost no memory as they are.
    mutual: false,
    eachTurn: [perform(send(MACHINE, 'turn'))],
  },
};
