// Guards. One that only tests or computes is inlined; any other is asked as a goal that cannot bind.
import { type Term, variable } from '@equiv/terms';
import { isCompilable } from '../../infer/size.js';
import { argumentsOf, indicator, namesOf, simpleGoals } from '../../syntax.js';
import { and, apply, declare, isLiteral, literal, local, not, op, or, send } from '../build.js';
import type { Expression, Statement } from '../ir.js';
import { DEPTH, MACHINE } from '../unit.js';
import {
  argumentsFor,
  auxiliary,
  beginBody,
  givenIn,
  interpreted,
  resultsIn,
  returning,
  takeResults,
} from './auxiliary.js';
import { withFirstOnly } from './control.js';
import { define, lowerGoals } from './goals.js';
import { matchAll } from './matching.js';
import type { Scope } from './scope.js';
import { isPure, isTest, truthOf } from './tests.js';
import { isVariable, resolved, same, valueFor } from './values.js';

function locks({ unit }: Scope): boolean {
  return unit.planned.program.options.get('check_guard_bindings') !== 'off';
}

/** Whether a variable of some goals is unbound although it was declared `+`. SWI-Prolog lets a guard bind such a one. */
function breaksMode(scope: Scope, goals: readonly Term[]): Expression {
  const used = namesOf(goals);
  const promised = (scope.sentence.rule?.heads ?? []).flatMap(({ args, constraint }) =>
    args.filter(
      (arg, i) =>
        constraint.parameters[i].mode === '+' && arg.kind === 'variable' && used.has(arg.name),
    ),
  );
  return or(...promised.map((term) => isVariable(resolved(scope, term))));
}

/** Lowers a goal that needs no choice, or returns false. As nothing known can be bound, unifying is matching. */
function inline(scope: Scope, goal: Term, miss: Statement, once: boolean): boolean {
  const id = indicator(goal);
  const [left, right] = argumentsOf(goal);
  if (scope.unit.direct) {
    if (!define(scope, goal)) scope.require(truthOf(scope, goal), miss);
    return true;
  }
  if (id === 'is/2') return scope.knows(right) && define(scope, goal);
  if (id === '=/2' && locks(scope)) {
    const [pattern, subject] = scope.knows(left) ? [right, left] : [left, right];
    if (!scope.knows(subject)) return false;
    matchAll(scope, [[pattern, { value: resolved(scope, subject), resolved: true }]], miss);
    return true;
  }
  if (!scope.knows(goal)) return false;
  if (id === '\\=/2' && locks(scope)) {
    scope.require(not(same(scope, resolved(scope, left), right)), miss);
    return true;
  }
  const unifies = simpleGoals([goal]).some((part) => /^(\\=\/2|not\/1)$/.test(indicator(part)));
  if (unifies || !isTest(scope, goal, once)) return false;
  scope.require(truthOf(scope, goal), miss);
  return true;
}

function ask(scope: Scope, goals: readonly Term[], later: readonly Term[], miss: Statement): void {
  const [base, outcome] = [local('base'), local('outcome')];
  scope.add(
    declare(base, send(MACHINE, 'ask', and(literal(locks(scope)), not(breaksMode(scope, goals))))),
  );
  const results = resultsIn(scope, goals, later, isCompilable(goals));
  const variables = givenIn(scope, goals);
  const target = scope.unit.once(
    goals[0],
    `guard ${goals.length} ${variables} ${results}`,
    () =>
      interpreted(scope, 'guard', goals, variables) ??
      auxiliary(scope, 'guard', { variables, cuts: false }, (inner) => {
        beginBody(inner, goals);
        lowerGoals(
          inner,
          withFirstOnly(inner, goals),
          returning(results.map((name) => variable(name))),
        );
      }),
  );
  const first = apply(target.name, DEPTH, ...argumentsFor(scope, target));
  scope.add(declare(outcome, send(MACHINE, 'answer', DEPTH, base, first)));
  scope.require(op('!==', outcome, false), miss);
  scope.disturb();
  takeResults(scope, results, outcome);
}

/**
 * Runs `miss` unless the goals of a guard hold.
 * @param later the terms whose variables are needed afterwards
 * @param beforeAsking is called if the guard takes more than tests
 * @param trusted whether the arguments declared `+` are taken to be bound
 */
export function lowerGuard(
  scope: Scope,
  goals: readonly Term[],
  later: readonly Term[],
  miss: Statement,
  beforeAsking?: (scope: Scope) => void,
  trusted = false,
): void {
  const compiled = scope.unit.direct || isCompilable(goals);
  const once = compiled && goals.every((goal) => isPure(scope, goal));
  for (const [i, goal] of goals.entries()) {
    const broken =
      compiled && !scope.unit.direct && indicator(goal) === '=/2' && !trusted
        ? breaksMode(scope, [goal])
        : literal(false);
    if (!isLiteral(broken, false)) {
      const rest = goals.slice(i);
      const usual = (inner: Scope): void =>
        lowerGuard(inner, rest, later, miss, beforeAsking, true);
      scope.branch(broken, (inner) => ask(inner, rest, later, miss), usual, later, valueFor);
      return;
    }
    if (compiled && inline(scope, goal, miss, once)) continue;
    beforeAsking?.(scope);
    ask(scope, goals.slice(i), later, miss);
    return;
  }
}
