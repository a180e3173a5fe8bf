import { removesAll } from '../../../analyse/drop-occurrences.js';
import type { Planned } from '../../../front-end.js';
import type { Plan, Step } from '../../../plan/plan.js';
import type { Constraint, Head } from '../../../program.js';
import { mayVanish, mustBeOlder, outlivesFiring, resumes, storesEarly } from '../identity.js';
import {
  type Block,
  type Expression,
  type Local,
  local,
  type Match,
  operator,
  type Procedure,
  type Statement,
  when,
} from '../ir.js';
import { resultVariables, returnResults } from '../passes/operations.js';
import { inputsOf, typeAt } from '../types.js';
import { lowerBody } from './bodies.js';
import { lowerGuard } from './guards.js';
import { Scope } from './scope.js';

const RETURN: Statement = { kind: 'return', values: [] };

/** Constraints found by one key differ when their keys do. Others are told by their rows. */
function distinct(match: Match, other: Match, { key }: Step): Expression {
  if (!key || key.positions !== other.positions) return { kind: 'distinct', match, other };
  const differences = match.keys.map((value, i) => operator('!==', value, other.keys[i]));
  const [first = { kind: 'boolean', value: false } as const, ...rest] = differences;
  return rest.reduce((a, b) => operator('||', a, b), first);
}

/** Turns one plan into nested look-ups and tests, with the rule's body innermost. */
class Attempt {
  readonly #scope: Scope;
  readonly #matches: Match[] = [];

  constructor(
    private readonly planned: Planned,
    private readonly plan: Plan,
    /** Whether the active constraint may be in the store by the time this rule fires. */
    private readonly stored: boolean,
    private readonly isLast: boolean,
  ) {
    this.#scope = new Scope(planned, plan.rule, resultVariables(plan));
  }

  lower(parameters: readonly Local[]): Statement {
    const { rule, active, guard } = this.plan;
    const fields = new Map(
      inputsOf(active.constraint).map((position, i) => [position, parameters[i]]),
    );
    const tests = this.#matchFields(active, fields);
    return {
      kind: 'attempt',
      rule,
      active,
      body: when(
        tests,
        lowerGuard(this.#scope, guard, () => this.#search(0)),
      ),
    };
  }

  /** Binds the head's new variables, and gives the tests for its other arguments. */
  #matchFields({ constraint, args }: Head, fields: ReadonlyMap<number, Local>): Expression[] {
    const tests: Expression[] = [];
    for (const [position, expression] of fields) {
      const value = { expression, type: typeAt(constraint, position) };
      const name = this.#scope.unbound(args[position]);
      if (name) this.#scope.bind(name, value);
      else tests.push(this.#scope.same(value, args[position]));
    }
    return tests;
  }

  #search(level: number): Block {
    const { plan, planned } = this;
    const step = plan.steps[level];
    if (!step) return this.#fire();
    const { constraint, args } = step.head;
    const positions = step.key?.positions ?? step.positions;
    const keys = positions.map((i) => this.#scope.comparable(args[i], typeAt(constraint, i)));
    const match = { constraint, positions, keys };
    const fields = new Map<number, Local>();
    for (const [i, arg] of args.entries()) {
      const hint = this.#scope.unbound(arg) ?? `Arg${i + 1}`;
      if (!positions.includes(i) && hint !== '_') fields.set(i, local(hint));
    }
    const tests = [...this.#identityTests(step, match), ...this.#matchFields(step.head, fields)];
    this.#matches.push(match);
    const body = when(
      tests,
      lowerGuard(this.#scope, step.guard, () => this.#search(level + 1)),
    );
    const loops = !step.key;
    const removesPartner = plan.steps.some(({ head }) => head.removed) && plan.steps.length > 1;
    const disturbed = loops && (resumes(planned, plan) || (!plan.active.removed && removesPartner));
    return [{ kind: 'lookUp', match, fields, loops, disturbed, body }];
  }

  /** One stored constraint never matches two heads, and no combination propagates twice. */
  #identityTests(step: Step, match: Match): Expression[] {
    const tests = this.#matches
      .filter(({ constraint }) => constraint === match.constraint)
      .map((other) => distinct(match, other, step));
    if (!this.stored) return tests;
    if (mustBeOlder(this.planned, this.plan, step)) tests.push({ kind: 'older', match });
    else if (match.constraint === this.plan.active.constraint)
      tests.push({ kind: 'distinct', match, other: 'active' });
    return tests;
  }

  #fire(): Block {
    const { plan, planned } = this;
    const { rule, active, steps } = plan;
    const code = this.#matches
      .filter((_, i) => steps[i].head.removed)
      .map((match): Statement => ({ kind: 'remove', match }));
    if (active.removed) {
      if (this.stored) code.push({ kind: 'removeActive' });
      return [...code, ...lowerBody(this.#scope, rule.body, (scope) => returnResults(scope, plan))];
    }
    const stores = this.stored && resumes(planned, plan);
    if (stores) code.push({ kind: 'storeActive' });
    const finished =
      stores && this.isLast && !active.constraint.operation && steps.every(({ key }) => key);
    if (finished) return [...code, ...lowerBody(this.#scope, rule.body, () => [RETURN])];
    const removable = stores && planned.analysis.effects(rule).removes.has(active.constraint);
    return [
      ...code,
      ...lowerBody(this.#scope, rule.body),
      ...(removable ? when([{ kind: 'gone', match: 'active' }], [RETURN]) : []),
      ...this.#resumeSearch(),
    ];
  }

  /** After a firing, the search goes on from the outermost partner that is no longer there. */
  #resumeSearch(): Block {
    const code: Statement[] = [];
    for (const [i, step] of this.plan.steps.entries()) {
      if (!outlivesFiring(this.plan, step)) break;
      const leave: Statement = { kind: 'leave', match: this.#matches[i + 1] };
      if (step.head.removed) return [...code, leave];
      if (mayVanish(this.planned, this.plan, step))
        code.push(...when([{ kind: 'gone', match: this.#matches[i] }], [leave]));
    }
    return code;
  }
}

/** The code that activates a constraint: each occurrence in turn, then the store. */
export function lowerProcedure(planned: Planned, constraint: Constraint): Procedure {
  const plans = planned.plans.get(constraint) ?? [];
  const hints = new Set<string>();
  const parameters = inputsOf(constraint).map((i) => {
    const names = plans.flatMap(({ active: { args } }) =>
      args[i].kind === 'variable' ? [args[i].name] : [],
    );
    const hint = names.find((name) => name[0] !== '_' && !hints.has(name)) ?? `Arg${i + 1}`;
    hints.add(hint);
    return local(hint);
  });
  const early = storesEarly(planned, constraint);
  const storedFrom = early ? plans.findIndex((plan) => resumes(planned, plan)) : plans.length;
  const body = plans.map((plan, i) =>
    new Attempt(planned, plan, i >= storedFrom, i === plans.length - 1).lower(parameters),
  );
  if (!plans.some(removesAll)) {
    if (!constraint.operation)
      body.push(early ? { kind: 'storeActive' } : { kind: 'add', constraint, args: parameters });
    else {
      if (early) body.push({ kind: 'removeActive' });
      body.push({ kind: 'throw', reason: 'no rule removed the operation' });
    }
  }
  return { constraint, parameters, storesEarly: early, body };
}
