// What the occurrences of one rule share: its guard and its body.
import { formatTerm, type Term } from '@equiv/terms';
import type { Rule } from '../../program.js';
import { BUILTINS } from '../../runtime/prolog/catalogue.js';
import { argumentsOf, indicator, namesOf, simpleGoals } from '../../syntax.js';
import { comment, type Lines } from '../direct/print/text.js';
import { definedBy, Goals, invoke, type Target } from './goals.js';
import type { Module } from './module.js';
import { matchAll } from './patterns.js';
import { Locals, type Scope } from './scope.js';
import { isCompilable } from './size.js';
import { arithmeticOf, isPure, isTest, not, sureToFail, truthOf } from './tests.js';

/** The last goal, if it is an operation whose results are those of an operation that the rule removes. */
function delegation({ program }: Module, { heads, body }: Rule): Term | undefined {
  const results = (goal: Term): Term[] | undefined => {
    const constraint = program.constraints.get(indicator(goal));
    if (!constraint?.operation) return undefined;
    return argumentsOf(goal).filter((_, i) => constraint.parameters[i].mode === '-');
  };
  const last = body.at(-1);
  const owed = last && results(last);
  const covers = (promised?: Term[]): boolean => {
    const names = namesOf(promised?.filter(({ kind }) => kind === 'variable') ?? []);
    return !!promised && !!owed?.every((arg) => arg.kind === 'variable' && names.has(arg.name));
  };
  return heads.some(({ removed, term }) => removed && covers(results(term))) ? last : undefined;
}

export class RuleCode {
  readonly locals: Locals;
  /** Whether the guard's answer depends on nothing but the heads. */
  readonly pure: boolean;
  /** Whether the body may call a constraint. */
  readonly calls: boolean;
  private readonly compilable: boolean;
  private readonly goals: Goals;
  private readonly asks = new Map<Term, Target>();
  private body: Target | undefined;

  /** @param index the rule's place in the program, from 0 */
  constructor(
    private readonly module: Module,
    readonly rule: Rule,
    readonly index: number,
  ) {
    const { heads, guard, body } = rule;
    const terms = [...heads.map(({ term }) => term), ...guard, ...body];
    this.locals = new Locals(module, rule.name, terms);
    this.goals = new Goals(this.locals, delegation(module, rule));
    this.compilable = isCompilable(guard);
    this.pure = this.compilable && guard.every((goal) => isPure(module, goal));
    this.calls = simpleGoals(body).some((goal) => {
      const kind = BUILTINS.get(module.predicates.builtin(goal))?.kind;
      return kind !== 'test' && kind !== 'function';
    });
  }

  /** A comment that names the rule and one of its heads. */
  describe(head: Term): Lines {
    const text = formatTerm(head, { operators: this.module.program.operators });
    return comment(`${this.rule.name} @ ${text.length > 80 ? `${text.slice(0, 80)}...` : text}`);
  }

  /** Runs the goals of the guard that the plan puts before the last head. */
  earlyGuard(scope: Scope, goals: readonly Term[], before: Scope, miss: string): void {
    if (!this.compilable) return;
    this.run(scope, goals, miss, () => {});
    // A comparison can raise an error, so it waits for the last head; but it can rule out at once.
    for (const goal of this.rule.guard) {
      if (!isPure(this.module, goal)) break;
      const fails = !goals.includes(goal) && !before.knows(goal) && sureToFail(scope, goal);
      if (fails) scope.add(`if (${fails}) ${miss}`);
    }
  }

  /** Runs the rest of the guard. `beforeAsking` is called if that takes more than tests. */
  guard(scope: Scope, goals: readonly Term[], miss: string, beforeAsking: () => void): void {
    this.run(scope, this.compilable ? goals : this.rule.guard, miss, beforeAsking);
  }

  /** A call of the body. */
  invokeBody(scope: Scope): string {
    const { name, heads, guard, body } = this.rule;
    const known = namesOf([...heads.map(({ term }) => term), ...guard]);
    this.body ??= this.goals.whole(body, known, 'body', comment(`The body of ${name}`));
    return invoke(scope, this.body);
  }

  private run(scope: Scope, goals: readonly Term[], miss: string, beforeAsking: () => void): void {
    for (const [i, goal] of goals.entries()) {
      if (this.compilable && this.inline(scope, goal, miss)) continue;
      beforeAsking();
      this.ask(scope, goals.slice(i), miss);
      return;
    }
  }

  private get locks(): boolean {
    return this.module.program.options.get('check_guard_bindings') !== 'off';
  }

  /** As nothing known can be bound, unifying with a known term is matching it. */
  private inline(scope: Scope, goal: Term, miss: string): boolean {
    const id = indicator(goal);
    const [left, right] = argumentsOf(goal);
    if (id === 'is/2' && scope.knows(right)) {
      const name = definedBy(scope, left, right);
      if (name) scope.assign(name, arithmeticOf(scope, right));
      return name !== undefined;
    }
    if (id === '=/2' && this.locks) {
      const [pattern, subject] = scope.knows(left) ? [right, left] : [left, right];
      if (!scope.knows(subject)) return false;
      matchAll(scope, [[pattern, { code: scope.build(subject), resolved: false }]], miss);
      return true;
    }
    if (id === '\\=/2' && this.locks && scope.knows(goal)) {
      const same = this.module.call('identical', scope.build(left), scope.build(right));
      scope.add(`if (${same}) ${miss}`);
      return true;
    }
    const unifies = simpleGoals([goal]).some((part) => /^(\\=\/2|not\/1)$/.test(indicator(part)));
    if (unifies || !scope.knows(goal) || !isTest(this.module, goal)) return false;
    scope.add(`if (${not(truthOf(scope, goal))}) ${miss}`);
    return true;
  }

  private ask(scope: Scope, goals: readonly Term[], miss: string): void {
    const base = scope.locals.temporary();
    scope.add(`const ${base} = m.ask(${this.locks});`);
    const inBody = namesOf(this.rule.body);
    scope.ensure([...namesOf(goals)].filter((name) => inBody.has(name)));
    const target = this.asks.get(goals[0]) ?? this.goals.whole(goals, scope.known, 'guard');
    this.asks.set(goals[0], target);
    scope.add(`if (!m.answer(d, ${base}, ${invoke(scope, target)})) ${miss}`);
  }
}
