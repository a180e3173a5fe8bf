// Procedures for parts of a body: conditions, guards, the branches of a disjunction and shared bodies.

import { compound, type Term, variable } from '@equiv/terms';
import { isCompilable } from '../../../infer/size.js';
import { declare, item, local, raise } from '../../../ir/build.js';
import type { Block, Expression, Local, Procedure } from '../../../ir/ir.js';
import { Scope } from '../../../lower/scope.js';
import { upperWord } from '../../../print/names.js';
import { isAtom, namesOf, simpleGoals } from '../../../syntax.js';
import { ENGINE, field, MACHINE, send, TRAIL } from '../runtime.js';
import type { GeneralScope } from '../unit.js';
import { canonical, valueFor } from './values.js';

export function hasCut(goals: readonly Term[]): boolean {
  return simpleGoals(goals).some((goal) => isAtom(goal, '!'));
}

/** Starts a body whose cuts are its own. */
export function beginBody(scope: GeneralScope, goals: readonly Term[]): void {
  if (!hasCut(goals)) return;
  scope.cut = { choice: local('cut'), needed: false };
  scope.add(declare(scope.cut.choice, field(TRAIL, 'choice')));
}

/** Code whose errors name the rule that it belongs to. */
export function blamed({ unit, sentence: { rule } }: GeneralScope, body: Block): Block {
  if (!rule) return body;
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
export interface Auxiliary {
  readonly name: Local;
  readonly variables: readonly string[];
  /** Its last parameter is the choice that `!` keeps. */
  readonly cuts: boolean;
}

export function argumentsFor(scope: GeneralScope, { variables, cuts }: Auxiliary): Expression[] {
  const values = variables.map((name) => valueFor(scope, variable(name)));
  return cuts && scope.cut ? [...values, scope.cut.choice] : values;
}

/** Defines a procedure of some of a sentence's variables, whose code `lower` adds to a scope. */
export function auxiliary(
  { unit, sentence, inBody }: GeneralScope,
  role: string,
  { variables, cuts }: Omit<Auxiliary, 'name'>,
  lower: (scope: GeneralScope) => void,
  traits: Pick<Procedure, 'title' | 'chooses'> = {},
): Auxiliary {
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
  scope: GeneralScope,
  role: string,
  goals: readonly Term[],
  variables: readonly string[],
): Auxiliary | undefined {
  if (isCompilable(goals)) return undefined;
  const { unit, sentence } = scope;
  const goal = goals.reduceRight((rest, first) => compound(',', [first, rest]));
  const text = canonical(compound('goal', [...variables.map((name) => variable(name)), goal]));
  const reason = `the ${role} of ${sentence.name}, which has *-> or is too large to compile`;
  return {
    name: unit.constant(sentence.name, role, send(unit.needs.database(reason), 'goal', text)),
    variables,
    cuts: false,
  };
}

/** The variables of some goals that have values. Any term that one waits to become is built first. */
export function givenIn(scope: GeneralScope, goals: readonly Term[]): string[] {
  const variables = [...namesOf(goals)].map((name) => variable(name));
  for (const term of variables) if (scope.expand(term) !== term) valueFor(scope, term);
  return variables.filter((term) => !scope.unbound(term)).map(({ name }) => name);
}

/** The new variables of some goals that `later` needs. Unless they can be results, they are made now. */
export function resultsIn(
  scope: GeneralScope,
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
export function takeResults(
  scope: GeneralScope,
  names: readonly string[],
  outcome: Expression,
): void {
  for (const [i, name] of names.entries()) {
    scope.bind(name, i === 0 ? outcome : item(field(MACHINE, 'results'), i - 1));
  }
}
