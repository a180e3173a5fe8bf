// The shape of a body: goals in sequence, conditionals, calls that give results, and tests of tests.

import type { Term } from '@equiv/terms';
import { and, literal, local, not, or, when } from '../ir/build.js';
import type { Expression, Expressions } from '../ir/ir.js';
import type { ValueType } from '../ir/types.js';
import { upperWord } from '../print/names.js';
import { argumentsOf, conjuncts, indicator } from '../syntax.js';
import type { Scope } from './scope.js';
import type { Unit } from './unit.js';

/** What follows the goals of a body. */
export interface Ending<U extends Unit> {
  /** The terms whose variables it uses. */
  readonly needs: readonly Term[];
  /** Whether its code leaves the procedure. */
  readonly leaves: boolean;
  finish(scope: Scope<U>): void;
}

/** Control goes on to whatever comes next. */
export function fallingThrough<U extends Unit>(needs: readonly Term[] = []): Ending<U> {
  return { needs, leaves: false, finish() {} };
}

export function returning<U extends Unit>(results: readonly Term[]): Ending<U> {
  return {
    needs: results,
    leaves: true,
    finish(scope) {
      const values = results.map((term) => scope.unit.target.value(scope, term));
      scope.add({ kind: 'succeed', results: values });
    },
  };
}

/** Adds the code of some goals, and then of their ending. */
export function lowerGoals<U extends Unit>(
  scope: Scope<U>,
  goals: readonly Term[],
  ending: Ending<U>,
): void {
  for (const [i, goal] of goals.entries()) {
    if (scope.unit.target.goal(scope, goal, goals.slice(i + 1), ending) === 'all') return;
  }
  ending.finish(scope);
}

interface Conditional<U extends Unit> {
  readonly truth: Expression;
  readonly yes: Term;
  readonly no: Term;
  /** Adds what the first branch starts with. */
  readonly start?: ((scope: Scope<U>) => void) | undefined;
  /** Whether each branch may have its own copy of the goals after them. */
  readonly copiesRest?: boolean;
}

/** Adds a conditional, and tells whether its branches have taken in `rest` and the ending. */
export function lowerBranches<U extends Unit>(
  scope: Scope<U>,
  { truth, yes, no, start, copiesRest }: Conditional<U>,
  rest: readonly Term[],
  ending: Ending<U>,
): 'all' | 'goal' {
  const later = [...rest, ...ending.needs];
  // With the rest in each branch, a tail call stays last and a result need not be built yet.
  const ends = ending.leaves && (rest.length === 0 || copiesRest);
  const branch = (inner: Scope<U>, goal: Term): void =>
    ends
      ? lowerGoals(inner, [...conjuncts(goal), ...rest], ending)
      : lowerGoals(inner, conjuncts(goal), fallingThrough(later));
  const first = (inner: Scope<U>): void => {
    start?.(inner);
    branch(inner, yes);
  };
  const second = (inner: Scope<U>): void => branch(inner, no);
  if (ends) scope.add(...when(truth, scope.nested(first), scope.nested(second)));
  else scope.branch(truth, first, second, later);
  return ends ? 'all' : 'goal';
}

/** Adds a call, and gives the new variables at `positions` its results. */
export function callForResults<U extends Unit>(
  scope: Scope<U>,
  callee: Expression,
  args: Expressions,
  goal: Term,
  positions: readonly number[],
  typeOf?: (position: number) => ValueType,
): void {
  const terms = argumentsOf(goal);
  const results = positions.map((i) => {
    const name =
      scope.unbound(terms[i]) ?? scope.refuse(goal, 'may fail, as its result is already bound');
    const result = local(upperWord(name), typeOf?.(i));
    scope.bind(name, result);
    return result;
  });
  scope.add({ kind: 'call', callee, args, results });
  scope.disturb();
}

/** A goal that binds nothing, as a JavaScript condition. */
export function truthOf<U extends Unit>(scope: Scope<U>, goal: Term): Expression {
  const id = indicator(goal);
  const parts = (): Expression[] => argumentsOf(goal).map((part) => truthOf(scope, part));
  if (id === 'true/0' || id === 'fail/0' || id === 'false/0') return literal(id === 'true/0');
  if (id === ',/2') return and(...parts());
  if (id === ';/2') return or(...parts());
  if (id === '\\+/1') return not(parts()[0]);
  return scope.unit.target.test(scope, goal);
}
