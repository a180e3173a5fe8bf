// One head of one rule, as the active constraint tries it. The emitted code calls the active
// constraint's arguments a1, a2, ... and, once it is stored, the constraint itself `self`.
import type { Term } from '@equiv/terms';
import type { Plan, Step } from '../../plan/plan.js';
import type { Constraint, Head } from '../../program.js';
import { INLINE_ARGUMENTS } from '../../runtime/stored.js';
import { variablesOf } from '../../syntax.js';
import { braces, type Lines, quote } from '../direct/print/text.js';
import { argumentNames } from './clauses.js';
import type { Module } from './module.js';
import { matchAll } from './patterns.js';
import type { RuleCode } from './rules.js';
import { Scope } from './scope.js';
import { isSmall } from './size.js';

/** The arguments of the stored constraint in `holder`. */
export function fieldsOf(holder: string, { parameters }: Constraint): string[] {
  return parameters.map((_, i) =>
    i < INLINE_ARGUMENTS ? `${holder}.a${i + 1}` : `${holder}.more[${i - INLINE_ARGUMENTS}]`,
  );
}

/** The statement that stores the active constraint, unless it is stored. */
export function storing(module: Module, constraint: Constraint): string {
  const args = argumentNames(constraint.parameters.length);
  const more = args.splice(INLINE_ARGUMENTS);
  if (more.length > 0) args.push(`[${more.join(', ')}]`);
  return `self ??= ${module.store(constraint)}.insert(${args.join(', ')});`;
}

/** The statements that check the stored active constraint against its keys. */
export function keyChecks(module: Module, { keys }: Constraint): string[] {
  return keys.map(({ constraints, positions }) => {
    const stores = constraints.map((constraint) => module.store(constraint));
    const check = module.call('keyCheck', 'm', `[${stores.join(', ')}]`, `[${positions}]`);
    return `${module.constant(constraints[0].name, 'key', check)}(self);`;
  });
}

/** The argument positions by which a step looks its partner up. */
export function keyPositions({ head, positions }: Step): number[] {
  return positions.filter(
    (i) => isSmall([head.args[i]]) || variablesOf([head.args[i]]).length === 0,
  );
}

/** Whether the active constraint outlives a body, after which its search has to be resumable. */
export function resumes({ active, rule }: Plan): boolean {
  return !active.removed && rule.body.length > 0;
}

export class OccurrenceCode {
  private readonly constraint: Constraint;
  private readonly args: string[];

  /** @param next the step that tries the later occurrences, if this one `resumes` */
  constructor(
    private readonly module: Module,
    private readonly plan: Plan,
    private readonly code: RuleCode,
    private readonly next: string,
  ) {
    this.constraint = plan.active.constraint;
    this.args = argumentNames(this.constraint.parameters.length);
  }

  /** A block that falls through unless it has taken over the activation. */
  emit(): Lines {
    const { active, steps } = this.plan;
    const scope = new Scope(this.code.locals);
    const miss = 'break rule;';
    const pairs = active.args.map(
      (arg, i) => [arg, { code: this.args[i], resolved: true }] as const,
    );
    this.matched(scope, 0, () => matchAll(scope, pairs, miss), miss);
    const later = new Set(steps.slice(1).map(({ head }) => this.module.store(head.constraint)));
    const anyEmpty = [...later].map((store) => `${store}.size === 0`).join(' || ');
    if (anyEmpty) scope.add(`if (${anyEmpty}) ${miss}`);
    if (steps.length === 0) this.alone(scope, miss);
    else if (!resumes(this.plan)) this.loop(scope, 1);
    else {
      scope.add(`const first = ${this.lookUp(scope, steps[0])};`, `if (first === null) ${miss}`);
      scope.add(storing(this.module, this.constraint));
      scope.add(`return ${this.resumableLoop(scope, 1, 'first')};`);
    }
    return [...this.code.describe(active.term), ...braces('rule:', scope.lines)];
  }

  private alone(scope: Scope, miss: string): void {
    if (!resumes(this.plan)) {
      this.fire(scope, miss);
      return;
    }
    const body = this.fire(scope, miss);
    const rest = [...this.args, 'self'].join(', ');
    scope.add(
      `const r = ${body};`,
      `if (r !== true) return r && m.defer(${this.next}, [${rest}]);`,
    );
  }

  /** The variable that holds the constraint matched by a head. */
  private holder(head: Head): string {
    const level = this.plan.steps.findIndex((step) => step.head === head) + 1;
    return level === 0 ? 'self' : `s${level}`;
  }

  /** An atom in a key is hashed once, and the index takes that hash in its place. */
  private key(scope: Scope, term: Term): string {
    if (term.kind !== 'atom') return scope.build(term);
    return this.module.constant(
      term.name,
      'hash',
      this.module.call('hashOf', quote(term.name), '0'),
    );
  }

  private lookUp(scope: Scope, step: Step): string {
    const { constraint, args } = step.head;
    const store = this.module.store(constraint);
    const positions = keyPositions(step);
    if (positions.length === 0)
      return `${this.module.constant(constraint.name, 'all', `${store}.scan()`)}.first()`;
    const role = `by${positions.map((i) => i + 1).join('_')}`;
    const index = this.module.constant(constraint.name, role, `${store}.index(${positions})`);
    const method = ['findOne', 'findTwo'][positions.length - 1] ?? 'find';
    return `${index}.${method}(${positions.map((i) => this.key(scope, args[i])).join(', ')})`;
  }

  /** Matches a head, then runs the part of the guard that is due before the last head. */
  private matched(scope: Scope, level: number, match: () => void, miss: string): void {
    const { guard, steps } = this.plan;
    const before = scope.inner();
    match();
    if (level === steps.length) return;
    this.code.earlyGuard(scope, level === 0 ? guard : steps[level - 1].guard, before, miss);
  }

  /** Takes the partner of a level from its cell, and goes on to the next cell if it is unfit. */
  private candidate(scope: Scope, level: number): void {
    const { active, steps } = this.plan;
    const { head } = steps[level - 1];
    const partner = `s${level}`;
    const rivals = [active, ...steps.slice(0, level - 1).map((step) => step.head)]
      .filter(({ constraint }) => constraint === head.constraint)
      .map((other) => `${partner} === ${this.holder(other)}`);
    const unfit = [...(resumes(this.plan) ? [`!${partner}.alive`] : []), ...rivals];
    scope.add(`const ${partner} = c${level}.constraint;`);
    if (unfit.length > 0) scope.add(`if (${unfit.join(' || ')}) continue;`);
    const fields = fieldsOf(partner, head.constraint);
    const pairs = head.args.map((arg, i) => [arg, { code: fields[i], resolved: false }] as const);
    this.matched(scope, level, () => matchAll(scope, pairs, 'continue;'), 'continue;');
  }

  private advance(level: number): string {
    return `c${level} = ${this.module.call('after', 'm', `c${level}`)}`;
  }

  /** The search when no body runs in the middle of it: plain nested loops. */
  private loop(outer: Scope, level: number): void {
    const { steps } = this.plan;
    const first = this.lookUp(outer, steps[level - 1]);
    const scope = outer.inner();
    this.candidate(scope, level);
    if (level < steps.length) this.loop(scope, level + 1);
    else this.fire(scope, 'continue;');
    const label = this.outermostRemoved() === level ? 'removed: ' : '';
    const opening = `${label}for (let c${level} = ${first}; c${level} !== null; ${this.advance(level)})`;
    outer.add(...braces(opening, scope.lines));
  }

  /** The level to go on from after a firing that keeps the active constraint, if not the last. */
  private outermostRemoved(): number | undefined {
    const { active, steps } = this.plan;
    const level = steps.findIndex(({ head }) => head.removed) + 1;
    return !active.removed && level > 0 && level < steps.length ? level : undefined;
  }

  /** The search when bodies run in the middle of it: a step for each level, resumed at a cell. */
  private resumableLoop(outer: Scope, level: number, first: string): string {
    const { module, plan } = this;
    const name = module.fresh(plan.rule.name, `partner${level}`);
    const holders = ['self', ...Array.from({ length: level - 1 }, (_, i) => `s${i + 1}`)];
    const state = [...holders, ...outer.ensure(outer.known)];
    const cell = `c${level}`;
    module.define(name, [...state, cell], () => {
      const scope = outer.inner();
      this.candidate(scope, level);
      const outcome =
        level === plan.steps.length
          ? this.fire(scope, 'continue;')
          : this.resumableLoop(scope, level + 1, this.lookUp(scope, plan.steps[level]));
      scope.add(
        // By the time a suspension gets here, cells that backtracking will bring back may be unlinked.
        `const rest = ${cell}.next;`,
        `const r = ${outcome};`,
        `if (r !== true) return r && m.defer(${name}, [${[...state, 'rest'].join(', ')}]);`,
      );
      const going = [`${cell} !== null`, ...holders.map((holder) => `${holder}.alive`)].join(
        ' && ',
      );
      const later = [...fieldsOf('self', this.constraint), 'self'].join(', ');
      return [
        ...braces(`for (; ${going}; ${this.advance(level)})`, scope.lines),
        level === 1 ? `return ${this.next}(d + 1, ${later});` : 'return true;',
      ];
    });
    return `${name}(${[this.code.locals.deeper, ...state, first].join(', ')})`;
  }

  /** Runs the guard and removes the heads. If the occurrence `resumes`, gives the call of the body. */
  private fire(scope: Scope, miss: string): string {
    const { module, code, constraint } = this;
    const { rule, active, steps } = this.plan;
    const stored = resumes(this.plan) && steps.length > 0;
    const store = (): void => void (stored || scope.add(storing(module, constraint)));
    const heads = (self: string): string =>
      `[${rule.heads.map((head) => (head === active ? self : this.holder(head))).join(', ')}]`;
    const propagates = rule.heads.every(({ removed }) => !removed);
    const history = [`${code.index}`, heads('self')];

    if (propagates && !code.pure) {
      store();
      scope.add(`if (${module.call('hasFired', ...history)}) ${miss}`);
    }
    // A body may have bound variables since the early tests, so they are all asked again.
    const guard = resumes(this.plan) ? rule.guard : (steps.at(-1) ?? this.plan).guard;
    code.guard(scope, guard, miss, () => {
      if (module.predicates.guardsSeeActive) store();
    });
    if (propagates || resumes(this.plan)) store();
    if (propagates) {
      const regular = code.pure && !rule.heads.some(({ passive }) => passive);
      const isNew = regular
        ? module.call('meetsFirst', 'm', ...history, 'self')
        : module.call('firesFirst', 'm', ...history);
      scope.add(`if (!${isNew}) ${miss}`);
    }

    const unstored = `self ?? ${module.store(constraint)}.unstored([${this.args.join(', ')}])`;
    const self = propagates || resumes(this.plan) ? 'self' : unstored;
    scope.add(`if (m.watched) m.fire(${code.index}, ${heads(self)});`);
    for (const head of rule.heads.filter(({ removed }) => removed)) {
      const removal = `${module.store(head.constraint)}.remove(${this.holder(head)});`;
      scope.add(head === active ? `if (self !== undefined) ${removal}` : removal);
    }
    if (resumes(this.plan) && code.calls) scope.add(...keyChecks(module, constraint));
    const body = code.invokeBody(scope);
    if (active.removed) scope.add(`return ${body};`);
    else if (!resumes(this.plan) && this.outermostRemoved()) scope.add('continue removed;');
    return body;
  }
}
