// One head of one rule, as the active constraint tries it: nested look-ups, with the body innermost.

import { formatTerm, type Term } from '@equiv/terms';
import { and, local, op, or, when } from '../ir/build.js';
import type { Block, Expression, Local, Statement } from '../ir/ir.js';
import type { ValueType } from '../ir/types.js';
import type { Plan, Step } from '../plan/plan.js';
import { upperWord } from '../print/names.js';
import type { Constraint, Head } from '../program.js';
import { namesOf } from '../syntax.js';
import { type Ending, fallingThrough, returning } from './goals.js';
import { Scope } from './scope.js';
import type { Active, Found, Held, Visit } from './store.js';
import type { Pair } from './target.js';
import type { Unit } from './unit.js';

/** What the occurrences in one procedure share. */
export interface Activation<U extends Unit> {
  /** With a gap at each result. */
  readonly args: readonly (Local | undefined)[];
  /** The constraint in the store, if it may be there by now. */
  readonly self: Active<U> | undefined;
  /** How the procedure returns once the constraint is gone. */
  departure(plan: Plan): Ending<U>;
}

/** An occurrence whose heads have all matched. */
export interface Match<U extends Unit> {
  readonly plan: Plan;
  readonly activation: Activation<U>;
  /** The goals of the guard that the plan has left until now. */
  readonly guard: readonly Term[];
  /** The partners in the order of the look-ups, and then the active constraint. */
  readonly held: ReadonlyMap<Head, Held | undefined>;
}

/** The parameters of a constraint's procedure, named as the rules name them, with a gap at each result. */
export function parametersOf(
  unit: Unit,
  constraint: Constraint,
  results: readonly number[],
  typeOf?: (position: number) => ValueType,
): (Local | undefined)[] {
  const taken = new Set<string>();
  return constraint.parameters.map((_, i) => {
    if (results.includes(i)) return undefined;
    const patterns = unit.plansOf(constraint).map(({ active }) => active.args[i]);
    const names = [...namesOf(patterns.filter(({ kind }) => kind === 'variable'))];
    const hint = names.find((name) => name[0] !== '_' && !taken.has(name)) ?? `Arg${i + 1}`;
    taken.add(hint);
    return local(upperWord(hint), typeOf?.(i));
  });
}

function isLoop(unit: Unit, step: Step): boolean {
  return !unit.store(step.head.constraint).findsOne(step);
}

/** Whether a loop goes on after a firing that may have changed the store under it. */
export function isDisturbed(unit: Unit, plan: Plan, step: Step): boolean {
  const { active, steps } = plan;
  const removes = !active.removed && steps.length > 1 && steps.some(({ head }) => head.removed);
  return isLoop(unit, step) && (removes || unit.target.resumes(unit.planned, plan));
}

function headingOf({ rule, active }: Plan): string {
  const written = rule.source.text.slice(rule.span.start, rule.span.end);
  const text = written.length > 400 ? `${formatTerm(active.term).slice(0, 80)} ..` : written;
  const ambiguous =
    rule.heads.filter(({ constraint }) => constraint === active.constraint).length > 1;
  return `${text.startsWith(rule.name) ? '' : `${rule.name} @ `}${text}.${ambiguous ? `\n(as head ${rule.heads.indexOf(active) + 1})` : ''}`;
}

class Occurrence<U extends Unit> {
  /** The partners found so far, each with the statement that goes on to the next like it. */
  readonly #partners: { readonly found: Found; readonly next: Statement }[] = [];
  readonly #resumes: boolean;

  constructor(
    private readonly unit: U,
    private readonly plan: Plan,
    private readonly activation: Activation<U>,
  ) {
    this.#resumes = unit.target.resumes(unit.planned, plan);
  }

  lower(): Block {
    const { unit, plan, activation } = this;
    const { rule, active, steps } = plan;
    const scope = new Scope(unit, { name: rule.name, source: rule.source, rule });
    const label = { hint: 'rule' };
    const miss: Statement = { kind: 'break', label };
    const stores = new Set(steps.map(({ head }) => unit.store(head.constraint)));
    scope.add(...when(or(...[...stores].flatMap((store) => store.isEmpty?.() ?? [])), [miss]));
    const pairs = active.args.flatMap((arg, i): Pair[] => {
      const value = activation.args[i];
      return value ? [[arg, { value, resolved: true }]] : [];
    });
    this.#matched(scope, 0, pairs, miss);
    const body = unit.target.enclose(scope, plan);
    return [
      { kind: 'comment', text: headingOf(plan), place: rule },
      { kind: 'block', label, body, tentative: active.removed, rule },
    ];
  }

  /** Matches the head of a level, runs the part of the guard that is due, and goes on to the next level. */
  #matched(scope: Scope<U>, level: number, pairs: readonly Pair[], miss: Statement): void {
    const { unit, plan } = this;
    const { rule, steps } = plan;
    const before = scope.inner();
    unit.target.match(scope, pairs, miss);
    const due = level === 0 ? plan.guard : steps[level - 1].guard;
    if (level === steps.length) {
      this.#fire(scope, due, miss);
      return;
    }
    unit.target.screen(scope, rule, due, before, miss);
    const step = steps[level];
    const { constraint, args } = step.head;
    const visit: Visit = (found, next) => {
      const inner = scope.inner();
      if (this.#resumes) inner.disturb();
      inner.require(this.#isAnother(level, found), next);
      this.#partners[level] = { found, next };
      const open = [...args.keys()].filter((i) => !found.positions.includes(i));
      const others = open.map(
        (i): Pair => [args[i], { value: found.argument(i), resolved: false }],
      );
      this.#matched(inner, level + 1, others, next);
      return inner.code;
    };
    unit.store(constraint).search(scope, plan, step, isDisturbed(unit, plan, step), visit);
  }

  /** One stored constraint never matches two heads. */
  #isAnother(level: number, found: Found): Expression {
    const { unit, plan } = this;
    const { self } = this.activation;
    const step = plan.steps[level];
    const tests = plan.steps
      .slice(0, level)
      .flatMap(({ head }, i) =>
        head.constraint === step.head.constraint ? found.differsFrom(this.#partners[i].found) : [],
      );
    if (self && unit.target.mustBeOlder(unit.planned, plan, step))
      tests.push(op('<', found.age(), self.age()));
    else if (self && step.head.constraint === plan.active.constraint)
      tests.push(op('!==', found.place, self.place));
    return and(...tests);
  }

  #fire(scope: Scope<U>, guard: readonly Term[], miss: Statement): void {
    const { unit, plan, activation } = this;
    const { target, planned } = unit;
    const { active, steps } = plan;
    const held = new Map<Head, Held | undefined>(
      steps.map(({ head }, i) => [head, this.#partners[i].found]),
    );
    target.commit(
      scope,
      { plan, activation, guard, held: held.set(active, activation.self) },
      miss,
    );
    if (active.removed) {
      target.body(scope, plan, activation.departure(plan));
      return;
    }
    const self = this.#resumes ? activation.self : undefined;
    const lastLoop = steps.findLastIndex((step) => isLoop(unit, step));
    const isOver = lastLoop < 0 && plan === unit.plansOf(active.constraint).at(-1);
    if (isOver && self?.staysAsStored && !active.constraint.operation) {
      target.body(scope, plan, returning([]));
      return;
    }
    target.body(scope, plan, fallingThrough());
    if (self && target.mayRemove(planned, plan, active.constraint))
      scope.add(...when(self.gone(), scope.nested(activation.departure(plan).finish)));
    // The search goes on from the outermost partner that is no longer there.
    for (let i = 0; i < lastLoop; i++) {
      const { found, next } = this.#partners[i];
      const { removed, constraint } = steps[i].head;
      if (removed) scope.add(next);
      else if (target.mayRemove(planned, plan, constraint))
        scope.add(...when(found.gone(), [next]));
    }
  }
}

/** Code that falls through unless it has taken over the activation. */
export function lowerOccurrence<U extends Unit>(
  unit: U,
  plan: Plan,
  activation: Activation<U>,
): Block {
  return new Occurrence(unit, plan, activation).lower();
}
