// Guards and bodies over flat values. A goal defines a value, calls a constraint or is a test.

import type { Term } from '@equiv/terms';
import { apply, literal, local, not, op } from '../../../ir/build.js';
import type { Expression, Statement } from '../../../ir/ir.js';
import { inputsOf, resultsOf, typeAt, type ValueType } from '../../../ir/types.js';
import { COMPARISONS } from '../../../lower/arithmetic.js';
import { callForResults, type Ending, lowerBranches, truthOf } from '../../../lower/goals.js';
import { lowerWord, upperWord } from '../../../print/names.js';
import type { Constraint, Signature } from '../../../program.js';
import { argumentsOf, indicator, match, nameOf } from '../../../syntax.js';
import { support } from '../support.js';
import type { DirectScope, DirectUnit } from '../unit.js';
import { evaluate } from './arithmetic.js';
import { procedureOf } from './constraints.js';
import { accept, argument, placeOf, reveal, same, valueFor } from './values.js';

/** The parameter of `createStore` that holds the user's functions. */
export const FUNCTIONS = local('functions');

/** The user's function for a `chr_function`. */
export function foreign(unit: DirectUnit, signature: Signature): Expression {
  const { name } = signature;
  return unit.once(signature, 'function', () =>
    unit.field(`${lowerWord(name)}_function`, support('asFunction', FUNCTIONS, name)),
  );
}

function foreignCall(scope: DirectScope, callee: Signature, goal: Term): Expression {
  const args = inputsOf(callee).map((i) =>
    reveal(argument(scope, argumentsOf(goal)[i], callee, i), callee, i),
  );
  const call = apply(scope.hold('implementation', foreign(scope.unit, callee)), ...args);
  // A Promise is a value like any other where the result is declared opaque.
  const opaque = resultsOf(callee).some((i) => callee.parameters[i].type.kind === 'opaque');
  return opaque ? call : support('asReady', call, callee.name);
}

/** Every value is ground and has a type, so any goal may be a test, and some are decided here. */
export function lowerTest(scope: DirectScope, goal: Term): Expression {
  const id = indicator(goal);
  const [left, right] = argumentsOf(goal);
  const operator = COMPARISONS.get(id);
  if (operator) return op(operator, evaluate(scope, left), evaluate(scope, right));
  const callee = scope.unit.planned.program.functions.get(id);
  if (callee && resultsOf(callee).length === 0) return foreignCall(scope, callee, goal);
  if (id === '=/2' || id === '==/2') return same(scope, valueFor(scope, left), right);
  if (id === '\\=/2' || id === '\\==/2') return not(same(scope, valueFor(scope, left), right));
  if (id === 'is/2') return same(scope, evaluate(scope, right), left);
  if (id === 'ground/1' || id === 'nonvar/1') return literal(!!valueFor(scope, left));
  if (!/^(integer|float|number)\/1$/.test(id)) scope.refuse(goal, 'is not a test on flat values');
  if (left.kind === 'compound') scope.refuse(left, 'is not a flat value');
  return literal([evaluate(scope, left).type?.kind, 'number'].includes(nameOf(goal)));
}

/** Lowers a goal that gives a new variable its value, or returns false. */
function define(scope: DirectScope, goal: Term): boolean {
  const id = indicator(goal);
  const args = argumentsOf(goal);
  const give = (term: Term, value: () => Expression): boolean => {
    const name = scope.unbound(term);
    if (name) scope.bind(name, scope.hold(upperWord(name), value()));
    return !!name;
  };
  if (id === '=/2') return args.some((side, i) => give(side, () => valueFor(scope, args[1 - i])));
  if (id === 'is/2') return give(args[0], () => evaluate(scope, args[1]));
  const callee = scope.unit.planned.program.functions.get(id);
  const [position] = callee ? resultsOf(callee) : [];
  if (!callee || position === undefined) return false;
  return give(args[position], () =>
    accept(foreignCall(scope, callee, goal), callee, position, placeOf(scope)),
  );
}

export function lowerGuard(scope: DirectScope, goals: readonly Term[], miss: Statement): void {
  for (const goal of goals) if (!define(scope, goal)) scope.require(truthOf(scope, goal), miss);
}

/** A call takes the `+` arguments and returns the `-` ones. */
function call(scope: DirectScope, constraint: Constraint, goal: Term): void {
  const { unit } = scope;
  const terms = argumentsOf(goal);
  // Arguments are computed first, so that a failed check leaves the store alone.
  const args = inputsOf(constraint).map((i) => {
    const term = terms[i];
    const hint = upperWord(term.kind === 'variable' ? term.name : 'Value');
    return scope.hold(hint, argument(scope, term, constraint, i));
  });
  if (!constraint.operation && unit.plansOf(constraint).length === 0) {
    scope.add(...unit.store(constraint).add(scope, constraint, args));
    return;
  }
  const typeOf = (i: number): ValueType => typeAt(constraint, i);
  callForResults(scope, procedureOf(unit, constraint), args, goal, resultsOf(constraint), typeOf);
}

export function lowerGoal(
  scope: DirectScope,
  goal: Term,
  rest: readonly Term[],
  ending: Ending<DirectUnit>,
): 'all' | 'goal' {
  const [first, no] = match(goal, ';', 2) ?? [];
  const [test, yes] = (first && match(first, '->', 2)) ?? [];
  if (test) return lowerBranches(scope, { truth: truthOf(scope, test), yes, no }, rest, ending);
  const constraint = scope.unit.planned.program.constraints.get(indicator(goal));
  if (constraint) call(scope, constraint, goal);
  else if (!define(scope, goal)) scope.refuse(goal, 'may fail, search or need Prolog');
  return 'goal';
}
