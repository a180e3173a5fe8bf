// The seam: all that the shared lowering and passes ask of a kind of module.

import type { Term } from '@equiv/terms';
import type { Planned } from '../front-end.js';
import type { Block, Expression, Statement } from '../ir/ir.js';
import type { Plan, Step } from '../plan/plan.js';
import type { Constraint, Rule } from '../program.js';
import type { Ending } from './goals.js';
import type { Match } from './occurrences.js';
import type { Scope } from './scope.js';
import type { Unit } from './unit.js';

/** A value to take apart, and whether it is sure to be dereferenced. */
export interface Subject {
  readonly value: Expression;
  readonly resolved: boolean;
}

export type Pair = readonly [pattern: Term, subject: Subject];

export interface Target<U extends Unit> {
  /** The value of a term. */
  value(scope: Scope<U>, term: Term): Expression;
  /** Whether a variable that some of these branches have bound can be used after them all. */
  joins(branches: readonly Scope<U>[], variable: Term): boolean;
  /** The truth of a test that is not made of other tests. */
  test(scope: Scope<U>, goal: Term): Expression;
  /** Adds the code of a goal, and tells whether that has taken in `rest` and the ending too. */
  goal(scope: Scope<U>, goal: Term, rest: readonly Term[], ending: Ending<U>): 'all' | 'goal';

  /** Runs `miss` unless each subject is an instance of its pattern, whose new variables get values. */
  match(scope: Scope<U>, pairs: readonly Pair[], miss: Statement): void;
  /**
   * Runs `miss` if the guard already fails, before all the partners are found.
   * @param due its goals that the plan has here
   * @param before what was known before the latest head
   */
  screen(
    scope: Scope<U>,
    rule: Rule,
    due: readonly Term[],
    before: Scope<U>,
    miss: Statement,
  ): void;
  /** Runs `miss` unless the rule fires. If it does, removes its heads, and stores an active one that resumes. */
  commit(scope: Scope<U>, match: Match<U>, miss: Statement): void;
  /** Adds the body of a rule that has fired. */
  body(scope: Scope<U>, plan: Plan, ending: Ending<U>): void;
  /** The code of an occurrence, inside whatever has to be around it. */
  enclose(scope: Scope<U>, plan: Plan): Block;

  /** Whether the active constraint outlives a body that may look for it or remove it. */
  resumes(planned: Planned, plan: Plan): boolean;
  /** Whether the body of a rule whose active constraint is kept may remove a constraint of this kind. */
  mayRemove(planned: Planned, plan: Plan, constraint: Constraint): boolean;
  /** Whether a look-up has to pass over what is newer than the active constraint. */
  mustBeOlder(planned: Planned, plan: Plan, step: Step): boolean;

  /** Which tail calls become the turns of a loop, and what each turn does first. */
  readonly loops: { readonly mutual: boolean; readonly eachTurn: Block };
}
