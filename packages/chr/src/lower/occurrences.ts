// One head of one rule, as the active constraint tries it: nested look-ups, with the body innermost.
import { formatTerm, type Term } from '@equiv/terms';
import {
  mayVanish,
  mustBeOlder,
  outlivesFiring,
  resumes as resumesDirect,
} from '../infer/identity.js';
import { isCompilable } from '../infer/size.js';
import {
  and,
  array,
  assign,
  declare,
  field,
  local,
  not,
  op,
  or,
  perform,
  run,
  send,
  typed,
  when,
} from '../ir/build.js';
import type { Block, Expression, Statement } from '../ir/ir.js';
import { resultsOf, typeAt } from '../ir/types.js';
import type { Plan, Step } from '../plan/plan.js';
import type { Head, Rule } from '../program.js';
import { argumentsOf, indicator, subterms } from '../syntax.js';
import type { ObjectStore } from '../targets/general/stores/objects.js';
import { sureToFail } from './arithmetic.js';
import { blamed, FALL_THROUGH, returning } from './auxiliary.js';
import { callsAnything, departure, lowerBody } from './bodies.js';
import type { Activation } from './constraints.js';
import { lowerGuard } from './guards.js';
import { matchAll, type Pair } from './matching.js';
import { Scope } from './scope.js';
import type { Found, Held } from './store.js';
import { isPure } from './tests.js';
import { MONITOR, STATE, TRAIL, type Unit } from './unit.js';

/** Whether the active constraint outlives a body that may look for it or remove it. */
export function resumes({ direct, planned }: Unit, plan: Plan): boolean {
  return direct ? resumesDirect(planned, plan) : !plan.active.removed && plan.rule.body.length > 0;
}

/** Whether the answer of a guard depends on nothing but the heads. */
export function isPureGuard({ predicates }: Unit, guard: readonly Term[]): boolean {
  return isCompilable(guard) && guard.every((goal) => isPure(predicates, goal));
}

/** Comparisons of these alone cannot raise an error on integers, so they may rule a match out early. */
function isTotal(goal: Term): boolean {
  const total = (part: Term): boolean =>
    part.kind === 'variable' || part.kind === 'integer' || /^[-+*]\/2$/.test(indicator(part));
  return argumentsOf(goal).every((side) => subterms(side).every(total));
}

function propagates({ heads }: Rule): boolean {
  return heads.every(({ removed }) => !removed);
}

class Occurrence {
  /** The partners found so far, each with the statement that goes on to the next like it. */
  readonly #partners: { readonly found: Found; readonly next: Statement }[] = [];
  readonly #resumes: boolean;
  /** Whether the guard is small enough to be compiled. */
  readonly #compiled: boolean;

  constructor(
    private readonly unit: Unit,
    private readonly plan: Plan,
    private readonly activation: Activation,
    private readonly isLast: boolean,
  ) {
    this.#resumes = resumes(unit, plan);
    this.#compiled =
      unit.direct || unit.once(plan.rule, 'compiled', () => isCompilable(plan.rule.guard));
  }

  lower(): Block {
    const { unit, plan, activation } = this;
    const { rule, active, steps } = plan;
    const scope = new Scope(unit, { name: rule.name, source: rule.source, rule });
    const label = { hint: 'rule' };
    const miss: Statement = { kind: 'break', label };
    if (!unit.direct && steps.length > 0) {
      const stores = new Set(steps.map(({ head }) => unit.store(head.constraint) as ObjectStore));
      scope.add(...when(or(...[...stores].map((store) => store.isEmpty())), [miss]));
    }
    const pairs = active.args.flatMap((arg, i): Pair[] => {
      const value = activation.args[i];
      return value ? [[arg, { value, resolved: true }]] : [];
    });
    this.#matched(scope, 0, pairs, miss);
    let body: Block = scope.code;
    if (unit.direct && steps.some((step) => this.#isDisturbed(step))) {
      // Rows that a loop may still reach are not reused until the search is over.
      const [pinned, before] = [field(STATE, 'pinned'), local('pinned')];
      body = [declare(before, pinned), { kind: 'try', body, handler: [assign(pinned, before)] }];
    }
    if (rule.guard.length + rule.body.length > 0) body = blamed(scope, body);
    return [
      { kind: 'comment', text: this.#heading(), place: rule },
      { kind: 'block', label, body, tentative: active.removed, rule },
    ];
  }

  #heading(): string {
    const { rule, active } = this.plan;
    const written = rule.source.text.slice(rule.span.start, rule.span.end);
    const text = written.length > 400 ? `${formatTerm(active.term).slice(0, 80)} ..` : written;
    const ambiguous =
      rule.heads.filter(({ constraint }) => constraint === active.constraint).length > 1;
    return `${text.startsWith(rule.name) ? '' : `${rule.name} @ `}${text}.${ambiguous ? `\n(as head ${rule.heads.indexOf(active) + 1})` : ''}`;
  }

  /** Whether a loop goes on after a firing that may have changed the store under it. */
  #isDisturbed(step: Step): boolean {
    const { active, steps } = this.plan;
    const removes = !active.removed && steps.length > 1 && steps.some(({ head }) => head.removed);
    return !(this.unit.direct && step.key) && (this.#resumes || removes);
  }

  /** Matches the head of a level, runs the part of the guard that is due, and goes on to the next level. */
  #matched(scope: Scope, level: number, pairs: readonly Pair[], miss: Statement): void {
    const { unit, plan } = this;
    const { rule, steps } = plan;
    const before = scope.inner();
    matchAll(scope, pairs, miss);
    const due = level === 0 ? plan.guard : steps[level - 1].guard;
    if (level === steps.length) {
      // A body may have bound variables since the early tests, so they are all asked again.
      const again = !unit.direct && (this.#resumes || !this.#compiled);
      this.#fire(scope, again ? rule.guard : due, miss);
      return;
    }
    if (this.#compiled) lowerGuard(scope, due, [], miss);
    for (const goal of unit.direct || !this.#compiled ? [] : rule.guard) {
      if (!isPure(scope, goal)) break;
      const fails =
        !due.includes(goal) && !before.knows(goal) && isTotal(goal) && sureToFail(scope, goal);
      if (fails) scope.add(...when(fails, [miss]));
    }
    const step = steps[level];
    const { constraint, args } = step.head;
    unit
      .store(constraint)
      .search(scope, plan, step, this.#isDisturbed(step), (inner, found, next) => {
        if (this.#resumes) inner.disturb();
        inner.require(this.#isAnother(step, found), next);
        this.#partners[level] = { found, next };
        const open = [...args.keys()].filter((i) => !found.positions.includes(i));
        const value = (i: number): Expression =>
          unit.direct ? typed(found.argument(i), typeAt(constraint, i)) : found.argument(i);
        this.#matched(
          inner,
          level + 1,
          open.map((i) => [args[i], { value: value(i), resolved: false }]),
          next,
        );
      });
  }

  /** One stored constraint never matches two heads, and without the runtime no combination propagates twice. */
  #isAnother(step: Step, found: Found): Expression {
    const {
      unit,
      plan,
      activation: { self },
    } = this;
    const earlier = plan.steps.slice(0, plan.steps.indexOf(step));
    const tests = earlier.flatMap(({ head }, i) =>
      head.constraint === step.head.constraint ? found.differsFrom(this.#partners[i].found) : [],
    );
    if (self && unit.direct && mustBeOlder(unit.planned, plan, step))
      tests.push(op('<', found.age(), self.age()));
    else if (self && step.head.constraint === plan.active.constraint)
      tests.push(op('!==', found.place, self.place));
    return and(...tests);
  }

  #held(head: Head): Held | undefined {
    return head === this.plan.active
      ? this.activation.self
      : this.#partners[this.plan.steps.findIndex((step) => step.head === head)].found;
  }

  #fire(scope: Scope, guard: readonly Term[], miss: Statement): void {
    const { unit, plan, activation } = this;
    const { rule, active, steps } = plan;
    const { self } = activation;
    if (unit.direct) {
      lowerGuard(scope, guard, rule.body, miss);
      for (const result of resultsOf(active.constraint).map((i) => active.args[i])) {
        if (!scope.unbound(result)) scope.refuse(rule.guard[0], 'binds a result in a guard');
      }
    } else this.#decide(scope, guard, miss);
    const removed = unit.direct ? [...steps.map(({ head }) => head), active] : rule.heads;
    for (const head of removed) if (head.removed) scope.add(...(this.#held(head)?.remove() ?? []));
    if (active.removed) {
      lowerBody(scope, plan, departure(unit, plan, activation));
      return;
    }
    const stores = self !== undefined && this.#resumes;
    if (stores && unit.direct) scope.add(...self.store(scope));
    else if (stores && callsAnything(unit, rule))
      scope.add(...(unit.store(active.constraint) as ObjectStore).checkKeys(self.place));
    const searches = steps.some(({ key }) => !(unit.direct && key));
    const settled =
      unit.direct ||
      (active.constraint.keys.length === 0 &&
        !(unit.store(active.constraint) as ObjectStore).conceals);
    if (stores && this.isLast && settled && !active.constraint.operation && !searches) {
      lowerBody(scope, plan, returning([]));
      return;
    }
    lowerBody(scope, plan, FALL_THROUGH);
    const removable =
      stores &&
      (!unit.direct || unit.planned.analysis.effects(rule).removes.has(active.constraint));
    if (removable)
      scope.add(
        ...when(
          self.gone(),
          scope.nested((inner) => departure(unit, plan, activation).finish(inner)),
        ),
      );
    // The search goes on from the outermost partner that is no longer there.
    for (const [i, step] of steps.slice(0, -1).entries()) {
      if (unit.direct && !outlivesFiring(plan, step)) break;
      const { found, next } = this.#partners[i];
      if (step.head.removed) scope.add(next);
      else if (unit.direct ? mayVanish(unit.planned, plan, step) : this.#resumes)
        scope.add(...when(found.gone(), [next]));
    }
  }

  /** With the runtime: asks the guard and the history whether the rule fires, and reports that it does. */
  #decide(scope: Scope, guard: readonly Term[], miss: Statement): void {
    const {
      unit,
      plan,
      activation: { self, args },
    } = this;
    const { rule, active } = plan;
    const index = unit.indexOf(rule);
    const pure = unit.once(rule, 'pure', () => isPureGuard(unit, rule.guard));
    const store = (inner = scope): void => inner.add(...(self?.store(inner) ?? []));
    const heads = rule.heads.map((head) => this.#held(head)?.place as Expression);
    if (!pure && (propagates(rule) || (this.#resumes && plan.steps.length > 0))) store();
    if (!pure && propagates(rule)) scope.require(not(run('hasFired', index, array(heads))), miss);
    lowerGuard(
      scope,
      guard,
      rule.body,
      miss,
      unit.predicates.guardSeesActive(rule) ? store : undefined,
    );
    if (!self) return;
    if (propagates(rule) || this.#resumes) store();
    if (propagates(rule)) {
      const isNew =
        heads.length === 2
          ? run('pairFiresFirst', TRAIL, index, ...heads)
          : run('firesFirst', TRAIL, index, array(heads));
      // If no head can wake, the youngest is the first to meet the combination, and does so once.
      const settled = and(...heads.map((head) => field(head, 'settled')));
      const youngest = and(...this.#partners.map(({ found }) => op('<', found.age(), self.age())));
      scope.require(
        pure && !rule.heads.some(({ passive }) => passive)
          ? op('?', settled, youngest, isNew)
          : isNew,
        miss,
      );
    }
    const unstored = op(
      '??',
      self.place,
      (unit.store(active.constraint) as ObjectStore).unstored(args as Expression[]),
    );
    const shown = heads.map((head) =>
      head === self.place && !propagates(rule) && !this.#resumes ? unstored : head,
    );
    scope.add(
      ...when(field(MONITOR, 'watched'), [perform(send(MONITOR, 'fire', index, array(shown)))]),
    );
  }
}

/** Code that falls through unless it has taken over the activation. */
export function lowerOccurrence(
  unit: Unit,
  plan: Plan,
  activation: Activation,
  isLast: boolean,
): Block {
  return new Occurrence(unit, plan, activation, isLast).lower();
}
