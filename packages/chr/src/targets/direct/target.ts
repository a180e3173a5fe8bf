// The direct target: every value is ground and of a declared type, and no goal fails or searches.

import { either } from '../../ir/types.js';
import { lowerGoals } from '../../lower/goals.js';
import type { Target } from '../../lower/target.js';
import { mustBeOlder, resumes } from './identity.js';
import { commitRule, pinning } from './lower/constraints.js';
import { lowerGoal, lowerGuard, lowerTest } from './lower/goals.js';
import { same, valueFor } from './lower/values.js';
import type { DirectUnit } from './unit.js';

export const DIRECT: Target<DirectUnit> = {
  value: valueFor,
  joins(branches, variable) {
    if (!branches.every((scope) => scope.knows(variable))) return false;
    const types = branches.map((scope) => valueFor(scope, variable).type);
    return either(types[0], types.at(-1)) !== undefined;
  },
  test: lowerTest,
  goal: lowerGoal,
  match(scope, pairs, miss) {
    for (const [pattern, { value }] of pairs) {
      const name = scope.unbound(pattern);
      if (name) scope.bind(name, value);
      else scope.require(same(scope, value, pattern), miss);
    }
  },
  screen: (scope, _rule, due, _before, miss) => lowerGuard(scope, due, miss),
  commit: commitRule,
  body: (scope, { rule }, ending) => lowerGoals(scope, rule.body, ending),
  enclose: pinning,
  resumes,
  mayRemove: ({ analysis }, { rule }, constraint) => analysis.effects(rule).removes.has(constraint),
  mustBeOlder,
  loops: { mutual: true, eachTurn: [] },
};
