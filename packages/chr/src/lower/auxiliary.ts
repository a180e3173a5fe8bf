// Procedures for parts of a body: conditions, guards, the branches of a disjunction and shared bodies.
import { compound, type Term, variable } from '@equiv/terms';
import { isCompilable } from '../infer/size.js';
import { declare, field, item, local, raise, send } from '../ir/build.js';
import type { Block, Expression, Local, Procedure } from '../ir/ir.js';
import { upperWord } from '../print/names.js';
import { isAtom, namesOf, simpleGoals } from '../syntax.js';
import { Scope } from './scope.js';
import { ENGINE, MACHINE, TRAIL } from './unit.js';
import { canonical, database, valueFor } from './values.js';

/** What follows the goals of a body. */
export interface Ending {
  /** The terms whose variables it uses. */
  readonly needs: readonly Term[];
  /** Whether its code leaves the procedure. */
  readonly leaves: boolean;
  finish(scope: Scope): void;
}

/** Control goes on to whatever comes next. */
export const FALL_THROUGH: Ending = { needs: [], leaves: false, finish() {} };

export function returning(results: readonly Term[]): Ending {
  return {
    needs: results,
    leaves: true,
    finish: (scope) =>
      scope.add({ kind: 'succeed', results: results.map((term) => valueFor(scope, term)) }),
  };
}

export function hasCut(goals: readonly Term[]): boolean {
  return simpleGoals(goals).some((goal) => isAtom(goal, '!'));
}

/** Starts a body whose cuts are its own. */
export function beginBody(scope: Scope, goals: readonly Term[]): void {
  if (!hasCut(goals)) return;
  scope.cut = { choice: local('cut'), needed: false };
  scope.add(declare(scope.cut.choice, field(TRAIL, 'choice')));
}

/** Code whose errors name the rule that it belongs to. */
export function blamed({ unit, sentence: { rule } }: Scope, body: Block): Block {
  if (!rule || unit.direct) return body;
  const error = local('error');
  return [
    {
      kind: 'try',
      body,
      error,
      handler: [raise(send(ENGINE, 'blame', error, unit.indexOf(rule)))],
    },
  ];
}

/** A procedure, and the variables that it takes. */
export interface Target {
  readonly name: Local;
  readonly variables: readonly string[];
  /** Its last parameter is the choice that `!` keeps. */
  readonly cuts: boolean;
}

export function argumentsFor(scope: Scope, { variables, cuts }: Target): Expression[] {
  const values = variables.map((name) => valueFor(scope, variable(name)));
  return cuts && scope.cut ? [...values, scope.cut.choice] : values;
}

/** Defines a procedure of some of a sentence's variables, whose code `lower` adds to a scope. */
export function auxiliary(
  { unit, sentence, inBody }: Scope,
  role: string,
  { variables, cuts }: Omit<Target, 'name'>,
  lower: (scope: Scope) => void,
  traits: Pick<Procedure, 'title' | 'chooses'> = {},
): Target {
  const name = unit.define(unit.name(sentence.name, role), () => {
    const scope = new Scope(unit, sentence);
    scope.inBody = inBody;
    const parameters = variables.map((each) => local(upperWord(each)));
    for (const [i, parameter] of parameters.entries()) scope.bind(variables[i], parameter);
    if (cuts) {
      scope.cut = { choice: local('cut'), needed: true };
      parameters.push(scope.cut.choice);
    }
    lower(scope);
    const body = traits.chooses ? scope.code : blamed(scope, scope.code);
    return { ...traits, place: sentence.rule ?? sentence.place, parameters, body };
  });
  return { name, variables, cuts };
}

/** For goals that are too large to compile: the interpreter's procedure for them. */
export function interpreted(
  scope: Scope,
  role: string,
  goals: readonly Term[],
  variables: readonly string[],
): Target | undefined {
  if (isCompilable(goals)) return undefined;
  const { unit, sentence } = scope;
  const goal = goals.reduceRight((rest, first) => compound(',', [first, rest]));
  const text = canonical(compound('goal', [...variables.map((name) => variable(name)), goal]));
  return {
    name: unit.constant(sentence.name, role, send(database(unit), 'goal', text)),
    variables,
    cuts: false,
  };
}

/** The variables of some goals that have values. Any term that one waits to become is built first. */
export function givenIn(scope: Scope, goals: readonly Term[]): string[] {
  const variables = [...namesOf(goals)].map((name) => variable(name));
  for (const term of variables) if (scope.expand(term) !== term) valueFor(scope, term);
  return variables.filter((term) => !scope.unbound(term)).map(({ name }) => name);
}

/** The new variables of some goals that `later` needs. Unless they can be results, they are made now. */
export function resultsIn(
  scope: Scope,
  goals: readonly Term[],
  later: readonly Term[],
  returns: boolean,
): string[] {
  const given = new Set(givenIn(scope, goals));
  const needed = new Set(scope.reach(later));
  const results = [...namesOf(goals)].filter((name) => !given.has(name) && needed.has(name));
  if (returns && scope.unit.optimizes('results')) return results;
  for (const name of results) valueFor(scope, variable(name));
  return [];
}

/** Gives variables the results of a procedure that has just returned `outcome`. */
export function takeResults(scope: Scope, names: readonly string[], outcome: Expression): void {
  for (const [i, name] of names.entries()) {
    scope.bind(name, i === 0 ? outcome : item(field(MACHINE, 'results'), i - 1));
  }
}
