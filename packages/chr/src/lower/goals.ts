// Bodies, of rules and of clauses alike.
import { compound, type Term } from '@equiv/terms';
import { isSelective } from '../infer/determinism.js';
import { field, local, op, perform, send, when } from '../ir/build.js';
import type { Expression } from '../ir/ir.js';
import { inputsOf, resultsOf, typeAt } from '../ir/types.js';
import { upperWord } from '../print/names.js';
import type { Constraint, Signature } from '../program.js';
import { argumentsOf, indicator, isCallable, namesOf } from '../syntax.js';
import { evaluate } from './arithmetic.js';
import type { Ending } from './auxiliary.js';
import { answerFor } from './blame.js';
import { isInternal, lowerControl } from './control.js';
import { builtinProcedure, foreign, foreignCall } from './externals.js';
import { unifyWith } from './matching.js';
import { FAIL, type Scope } from './scope.js';
import { isTest, truthOf } from './tests.js';
import { typeCheck } from './type-checks.js';
import { MACHINE, TRAIL } from './unit.js';
import { accept, argument, isPlainList, placeOf, resolved, valueFor } from './values.js';
import { procedureFor, versionFor } from './versions.js';

/** Adds a call that gives no result. */
export function callPlain(scope: Scope, callee: Expression, args: readonly Expression[]): void {
  scope.add({ kind: 'call', callee, args, results: [] });
  scope.disturb();
}

/** Wakes the constraints on any variables that were just bound. */
export function settle(scope: Scope): void {
  const call = { kind: 'call', callee: field(MACHINE, 'settle'), args: [], results: [] } as const;
  scope.add(...when(op('!==', field(TRAIL, 'woken'), null), [call]));
  scope.disturb();
}

/** Lets a new variable stand for a term, unless it occurs in it. */
function stand(scope: Scope, left: Term, right: Term): boolean {
  const name = scope.unbound(left);
  if (!name) return false;
  if (scope.unbound(right) === name && !scope.unit.direct) return true;
  const { unit } = scope;
  if (!unit.direct && scope.reach([right]).includes(name)) return false;
  const waits = !unit.direct && !scope.knows(right) && unit.optimizes('results');
  const { reach } = unit.predicates;
  // A term that is built later may be built twice, and its variables are younger.
  const shows = waits && (reach.mayHave('mutates') || reach.names('compares', 'sorts'));
  // `_` is a different variable each time that it is built.
  if (waits && !shows && !(right.kind === 'variable' && right.name === '_'))
    scope.postpone(name, right);
  else scope.bind(name, valueFor(scope, right));
  return true;
}

/** Lowers a goal that gives a new variable its first value, or returns false. */
export function define(scope: Scope, goal: Term): boolean {
  const id = indicator(goal);
  const [left, right] = argumentsOf(goal);
  if (id === '=/2') return stand(scope, left, right) || stand(scope, right, left);
  const name = id === 'is/2' ? scope.unbound(left) : undefined;
  if (name && (scope.unit.direct || !scope.reach([right]).includes(name))) {
    scope.bind(name, scope.hold(upperWord(name), evaluate(scope, right)));
    return true;
  }
  const callee = scope.unit.direct ? scope.unit.planned.program.functions.get(id) : undefined;
  const [position] = callee ? resultsOf(callee) : [];
  const result = position === undefined ? undefined : scope.unbound(argumentsOf(goal)[position]);
  if (!callee || !result) return false;
  const value = accept(foreignCall(scope, callee, goal), callee, position, placeOf(scope));
  scope.bind(result, scope.hold(upperWord(result), value));
  return true;
}

/** `left = right`, where neither is a new variable. */
function equate(scope: Scope, left: Term, right: Term, later: readonly Term[]): void {
  const opens = (term: Term): boolean => term.kind === 'compound' && !scope.knows(term);
  const [pattern, subject] = opens(left) ? [left, right] : [right, left];
  if (opens(pattern) && subject.kind === 'variable' && !scope.unbound(subject)) {
    unifyWith(scope, pattern, { value: resolved(scope, subject), resolved: true }, later);
    settle(scope);
  } else
    callPlain(scope, field(MACHINE, 'equate'), [valueFor(scope, left), valueFor(scope, right)]);
}

/** Adds a call, and gives the new variables at `positions` its results. */
function callForResults(
  scope: Scope,
  callee: Expression,
  args: readonly Expression[],
  goal: Term,
  positions: readonly number[],
  signature?: Signature,
): void {
  const terms = argumentsOf(goal);
  const results = positions.map((i) => {
    const name =
      scope.unbound(terms[i]) ?? scope.refuse(goal, 'may fail, as its result is already bound');
    const result = local(upperWord(name), signature && typeAt(signature, i));
    scope.bind(name, result);
    return result;
  });
  scope.add({ kind: 'call', callee, args, results });
  scope.disturb();
}

/** Without the runtime, a call takes the `+` arguments and returns the `-` ones. */
function callDirect(scope: Scope, constraint: Constraint, goal: Term): void {
  const { unit } = scope;
  const terms = argumentsOf(goal);
  // Arguments are computed first, so that a failed check leaves the store alone.
  const args = inputsOf(constraint).map((i) => {
    const term = terms[i];
    return scope.hold(
      upperWord(term.kind === 'variable' ? term.name : 'Value'),
      argument(scope, term, constraint, i),
    );
  });
  if (!constraint.operation && unit.planned.plans.get(constraint)?.length === 0) {
    scope.add(...unit.store(constraint).add(scope, constraint, args));
  } else {
    callForResults(
      scope,
      procedureFor(unit, { kind: 'constraint', constraint }),
      args,
      goal,
      resultsOf(constraint),
      constraint,
    );
  }
}

function call(scope: Scope, goal: Term, later: readonly Term[]): void {
  const { unit, sentence } = scope;
  const terms = argumentsOf(goal);
  const callee = unit.firstSolutions.calleeOf(goal, sentence.library);
  if (callee.kind === 'function' || callee.kind === 'builtin' || callee.kind === 'interpreted') {
    const procedure =
      callee.kind === 'function'
        ? foreign(unit, callee.signature, scope.inBody)
        : builtinProcedure(scope, goal);
    const searches = /^member(chk)?\/2$/.test(scope.standard(goal)) && isPlainList(terms[1]);
    const args = terms.map((term, i) => valueFor(scope, term, searches && i === 1));
    callPlain(scope, procedure, args);
    return;
  }
  const [uses, needed] = [scope.reach(terms), new Set(scope.reach(later))];
  const passesOver =
    callee.kind === 'predicate' &&
    callee.predicate.name === sentence.name &&
    isSelective(callee.predicate);
  const fresh = [...terms.keys()].filter((i) => {
    const name = scope.unbound(terms[i]);
    if (!name || name === '_' || !needed.has(name) || uses.indexOf(name) !== uses.lastIndexOf(name))
      return false;
    // A term that is built after the call would be built again for each of the call's solutions.
    return !scope.isHeld(name, later) || !unit.determinism.chooses(callee) || passesOver;
  });
  const { name, results } = versionFor(unit, callee, fresh);
  const args = terms.flatMap((term, i) => (results.includes(i) ? [] : valueFor(scope, term)));
  callForResults(scope, name, args, goal, results);
  if (callee.kind !== 'constraint') return;
  // The results of a version are checked by its caller, or by the caller that they are passed on to.
  const heads = sentence.rule?.heads ?? [];
  for (const i of results) {
    const { type } = callee.constraint.parameters[i];
    const passedOn = heads.some(({ args: own, constraint }) =>
      own.some(
        (arg, j) =>
          arg.kind === 'variable' &&
          namesOf([terms[i]]).has(arg.name) &&
          constraint.parameters[j].type === type,
      ),
    );
    if (!passedOn) scope.add(...typeCheck(unit, callee.constraint, i, valueFor(scope, terms[i])));
  }
}

function lowerSimple(scope: Scope, goal: Term, later: readonly Term[]): void {
  const { unit, cut } = scope;
  const id = indicator(goal);
  const [left, right] = argumentsOf(goal);
  const constraint = unit.direct && unit.planned.program.constraints.get(id);
  if (constraint) callDirect(scope, constraint, goal);
  else if (isInternal(goal)) goal.lower(scope);
  else if (!define(scope, goal)) {
    scope.needsRuntime(goal, 'may fail, search or need Prolog');
    if (!isCallable(goal)) call(scope, compound('call', [goal]), later);
    else if (id === '!/0') {
      if (cut?.needed) scope.add(perform(send(TRAIL, 'cut', cut.choice)));
      scope.cut = cut && { ...cut, needed: false };
    } else if (id === '=/2') equate(scope, left, right, later);
    else if (id === 'is/2') {
      const target = valueFor(scope, left);
      callPlain(scope, field(MACHINE, 'equate'), [target, evaluate(scope, right)]);
    } else if (isTest(scope, goal)) scope.require(truthOf(scope, goal), FAIL);
    else call(scope, goal, later);
  }
}

/** Adds the code of some goals, and then of their ending. */
export function lowerGoals(scope: Scope, goals: readonly Term[], ending: Ending): void {
  for (const [i, goal] of goals.entries()) {
    const rest = goals.slice(i + 1);
    const isLast = rest.length === 0 && ending.leaves;
    const after = scope.unit.direct ? [] : answerFor(scope, goal, isLast);
    const handled = lowerControl(scope, goal, rest, ending);
    if (handled === 'all') return;
    if (!handled) lowerSimple(scope, goal, [...rest, ...ending.needs]);
    scope.add(...after);
  }
  ending.finish(scope);
}
