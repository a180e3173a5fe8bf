// Bodies. A body is cut into steps after each call that can be suspended; see runtime/frames.ts.
import { atom, compound, type Term } from '@equiv/terms';
import {
  argumentsOf,
  conjuncts,
  indicator,
  isAtom,
  isCallable,
  match,
  nameOf,
  namesOf,
  simpleGoals,
} from '../../syntax.js';
import { braces, type Lines } from '../direct/print/text.js';
import { canonical } from './module.js';
import { type Locals, Scope } from './scope.js';
import { isCompilable } from './size.js';
import { arithmeticOf, isTest, not, procedureOf, truthOf } from './tests.js';

/** A step that is ready to be called. */
export interface Target {
  readonly name: string;
  readonly variables: readonly string[];
  /** Its last parameter is `cut`, the choice that `!` keeps. */
  readonly cuts: boolean;
}

const SUCCEED: Target = { name: 'succeed', variables: [], cuts: false };
const FAIL: Target = { name: 'fail', variables: [], cuts: false };
const [TRUE, FALSE] = [atom('true'), atom('fail')];

function hasCut(goals: readonly Term[]): boolean {
  return simpleGoals(goals).some((goal) => isAtom(goal, '!'));
}

/** The name of a target and its arguments after the depth. */
function prepare(scope: Scope, target: Target, cut = 'cut'): [string, string[]] {
  if (target === SUCCEED) scope.module.use('succeed');
  if (target === FAIL) scope.module.use('fail');
  return [target.name, [...scope.ensure(target.variables), ...(target.cuts ? [cut] : [])]];
}

/** A call of a target. */
export function invoke(scope: Scope, target: Target, cut?: string): string {
  if (target === SUCCEED || target === FAIL) return `${target === SUCCEED}`;
  const [name, args] = prepare(scope, target, cut);
  return `${name}(${[scope.locals.deeper, ...args].join(', ')})`;
}

/** A target as the last two arguments of `defer` or `keep`. */
function saved(scope: Scope, target: Target): string {
  const [name, args] = prepare(scope, target);
  return `${name}, [${args.join(', ')}]`;
}

/** The condition and branches of a goal that commits to its first solution. */
function asConditional(id: string, [a, b]: readonly Term[]): readonly Term[] | undefined {
  switch (id) {
    case ';/2':
    case '|/2': {
      const arrow = match(a, '->', 2);
      return arrow && [...arrow, b];
    }
    case '->/2':
      return [a, b, FALSE];
    case '\\+/1':
    case 'not/1':
      return [a, FALSE, TRUE];
    case 'once/1':
      return [a, TRUE, FALSE];
    case 'ignore/1':
      return [a, TRUE, TRUE];
    case 'forall/2':
      return [compound(',', [a, compound('\\+', [b])]), FALSE, TRUE];
    default:
      return undefined;
  }
}

/** The name of `term`, if it is a new variable that can simply stand for `value`. */
export function definedBy(scope: Scope, term: Term, value: Term): string | undefined {
  if (term.kind !== 'variable' || term.name === '_' || !scope.isNew(term)) return undefined;
  return namesOf([value]).has(term.name) ? undefined : term.name;
}

/** Compiles the goals of one rule or clause. */
export class Goals {
  /** @param tail a goal that may skip the check of `chr_operation`, as its caller makes it */
  constructor(
    private readonly locals: Locals,
    private readonly tail?: Term,
  ) {}

  /** A step for a whole guard or body, whose cuts are its own. */
  whole(goals: readonly Term[], known: ReadonlySet<string>, role: string, heading?: Lines): Target {
    const { module, subject } = this.locals;
    if (goals.length === 0) return SUCCEED;
    const variables = [...namesOf(goals)].filter((name) => known.has(name));
    if (!isCompilable(goals)) {
      const goal = goals.reduceRight((rest, first) => compound(',', [first, rest]));
      const parts = [...variables.map((name): Term => ({ kind: 'variable', name })), goal];
      const name = module.constant(subject, role, `m.goal(${canonical(compound('goal', parts))})`);
      return { name, variables, cuts: false };
    }
    const target = { name: module.fresh(subject, role), variables, cuts: false };
    const scope = new Scope(this.locals, variables);
    const parameters = scope.ensure(variables);
    if (hasCut(goals)) scope.add('const cut = m.choice;');
    module.define(target.name, parameters, () => this.block(scope, goals), heading);
    return target;
  }

  /** Ends a block with code that runs `goals` and then `next`. */
  block(scope: Scope, goals: readonly Term[], next = SUCCEED): Lines {
    for (const [i, goal] of goals.entries()) {
      if (isAtom(goal, 'fail')) return this.block(scope, [], FAIL);
      if (!this.inline(scope, goal)) return this.split(scope, goal, goals.slice(i + 1), next);
    }
    scope.add(`return ${invoke(scope, next)};`);
    return scope.lines;
  }

  /** Ends a block with an outcome, and on its success with `goals` and then `next`. */
  private after(scope: Scope, outcome: string, goals: readonly Term[], next: Target): Lines {
    const rest = this.step(goals, scope.known, next);
    if (rest === SUCCEED) scope.add(`return ${outcome};`);
    else {
      const [call, frame] = [invoke(scope, rest), saved(scope, rest)];
      scope.add(`const r = ${outcome};`, `return r === true ? ${call} : r && m.defer(${frame});`);
    }
    return scope.lines;
  }

  private step(goals: readonly Term[], known: ReadonlySet<string>, next: Target): Target {
    if (goals.length === 0) return next;
    if (isAtom(goals[0], 'fail')) return FAIL;
    const { module, subject } = this.locals;
    // A lone call that passes variables on needs no step around it.
    const passed = argumentsOf(goals[0]).map((arg) => (arg.kind === 'variable' ? arg.name : '_'));
    const callee =
      goals.length === 1 && next === SUCCEED && !passed.includes('_') && this.compiled(goals[0]);
    if (callee) return { name: callee, variables: passed, cuts: false };
    const used = new Set([...namesOf(goals), ...next.variables]);
    const variables = [...used].filter((name) => known.has(name));
    const cuts = next.cuts || hasCut(goals);
    const target = { name: module.fresh(subject, 'next'), variables, cuts };
    const scope = new Scope(this.locals, variables);
    module.define(target.name, prepare(scope, target)[1], () => this.block(scope, goals, next));
    return target;
  }

  /** Emits a goal that cannot be suspended, or returns false. */
  private inline(scope: Scope, goal: Term): boolean {
    const id = indicator(goal);
    const [left, right] = argumentsOf(goal);
    const first = id === 'is/2' || id === '=/2' ? definedBy(scope, left, right) : undefined;
    const second = id === '=/2' ? definedBy(scope, right, left) : undefined;
    if (id === '!/0') scope.add('m.cut(cut);');
    else if (first)
      scope.assign(first, id === 'is/2' ? arithmeticOf(scope, right) : scope.build(right));
    else if (second) scope.assign(second, scope.build(left));
    else if (!isTest(scope.module, goal)) return false;
    else scope.add(`if (${not(truthOf(scope, goal))}) return false;`);
    return true;
  }

  private split(scope: Scope, goal: Term, rest: readonly Term[], next: Target): Lines {
    const id = scope.module.predicates.builtin(goal);
    const args = argumentsOf(goal);
    const conditional = asConditional(id, args);
    if (!conditional && id !== ';/2' && id !== '|/2') {
      const once = rest.length > 0 && isAtom(rest[0], '!') ? this.firstOnly(goal) : goal;
      return this.after(scope, this.outcome(scope, once), rest, next);
    }
    // Each branch gives the join its own values for the variables that it is the first to use.
    const join = this.step(rest, new Set([...scope.known, ...namesOf([goal])]), next);
    if (conditional) this.conditional(scope, conditional, join);
    else {
      const [first, second] = args.map((arg) => this.step(conjuncts(arg), scope.known, join));
      const [attempt, retry] = [invoke(scope, first), invoke(scope, second)];
      scope.add(
        'const choice = m.choose();',
        `const r = ${attempt};`,
        `if (r === false) return m.retreat(choice) && ${retry};`,
        `return m.keep(choice, r, ${saved(scope, second)});`,
      );
    }
    return scope.lines;
  }

  private conditional(scope: Scope, [test, then, otherwise]: readonly Term[], join: Target): void {
    if (isTest(scope.module, test)) {
      const truth = truthOf(scope, test);
      scope.add(...braces(`if (${truth})`, this.block(scope.inner(), conjuncts(then), join)));
      this.block(scope, conjuncts(otherwise), join);
      return;
    }
    const no = this.step(conjuncts(otherwise), scope.known, join);
    const later = new Set([...namesOf([then]), ...join.variables]);
    scope.ensure([...namesOf([test])].filter((name) => later.has(name)));
    const condition = this.step(conjuncts(this.firstOnly(test)), scope.known, SUCCEED);
    const yes = this.step(conjuncts(then), scope.known, join);
    const [onYes, onNo] = [invoke(scope, yes), invoke(scope, no)];
    scope.add(
      'const choice = m.choose();',
      `const r = ${invoke(scope, condition, 'choice')};`,
      `if (r === false) return m.retreat(choice) && ${onNo};`,
      ...braces('if (r === true)', ['m.commit(choice);', `return ${onYes};`]),
      'm.defer(m.committing, [choice]);',
      `m.defer(${saved(scope, yes)});`,
      `return m.keep(choice, r, ${saved(scope, no)});`,
    );
  }

  private outcome(scope: Scope, goal: Term): string {
    const { module, deeper } = this.locals;
    if (!isCallable(goal)) return this.outcome(scope, compound('call', [goal]));
    const id = indicator(goal);
    const args = argumentsOf(goal);
    if (id === ':/2') return this.outcome(scope, compound('call', [args[1]]));
    if (id === 'is/2')
      return `m.equate(d, ${scope.build(args[0])}, ${arithmeticOf(scope, args[1])})`;
    const built = args.map((arg) => scope.build(arg));
    if (id === '=/2') return `m.equate(d, ${built.join(', ')})`;
    const callee = this.compiled(goal) ?? procedureOf(module, goal);
    return `${callee}(${[deeper, ...built].join(', ')})`;
  }

  /** The function for a goal that calls a constraint or a compiled predicate. */
  private compiled(goal: Term): string | undefined {
    const { module } = this.locals;
    const { program, predicates } = module;
    const id = indicator(goal);
    const constraint = program.predicates.has(id) ? undefined : program.constraints.get(id);
    if (!constraint && !predicates.isCompiled(id) && !predicates.links(id)) return undefined;
    const checked = constraint?.operation && goal !== this.tail;
    return module.named(nameOf(goal), argumentsOf(goal).length, checked ? 'checked' : undefined);
  }

  /** A goal of which only the first solution is wanted, in a form that leaves no choice if there is one. */
  private firstOnly(goal: Term): Term {
    const { predicates } = this.locals.module;
    const check = compound('memberchk', argumentsOf(goal));
    return predicates.builtin(goal) === 'member/2' && predicates.builtin(check) ? check : goal;
  }
}
