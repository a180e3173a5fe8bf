// Keeps `machine.rule` on the rule whose body is running, for the error of a call that fails.

import type { Term } from '@equiv/terms';
import { assign, declare, local } from '../../../ir/build.js';
import type { Block } from '../../../ir/ir.js';
import { argumentsOf, indicator } from '../../../syntax.js';
import { field, MACHINE } from '../runtime.js';
import type { GeneralScope } from '../unit.js';

const RULE = field(MACHINE, 'rule');

/** A constraint fails only through a goal of some rule, and a conditional through one of its branches. */
function mayFailByItself(scope: GeneralScope, goal: Term): boolean {
  const id = indicator(goal);
  const [left, right] = argumentsOf(goal);
  if (id === '=/2') return !scope.unbound(left) && !scope.unbound(right);
  if (id === 'is/2') return !scope.unbound(left);
  const { constraints, predicates } = scope.unit.planned.program;
  if (constraints.has(id)) return predicates.has(id);
  const isConditional = id === ';/2' && indicator(left) === '->/2';
  return !isConditional && !/^(true\/0|!\/0|->\/2|\\\+\/1)$/.test(id);
}

export function blameRule(scope: GeneralScope): void {
  const { rule } = scope.sentence;
  if (rule) scope.add(assign(RULE, scope.unit.indexOf(rule)));
}

/** Adds what comes before a goal that may fail in the runtime's way, and gives what comes after it. */
export function answerFor(scope: GeneralScope, goal: Term, isLast: boolean): Block {
  const { unit, sentence, inBody } = scope;
  if (sentence.rule) {
    if (inBody && mayFailByItself(scope, goal)) blameRule(scope);
    return [];
  }
  // A clause may fail after the rules that it set off have succeeded.
  if (isLast || !unit.predicates.posts(indicator(goal))) return [];
  const caller = local('caller');
  scope.add(declare(caller, RULE));
  return [assign(RULE, caller)];
}
