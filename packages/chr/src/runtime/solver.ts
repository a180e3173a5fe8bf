import { formatTerm, type Term as Tree } from '@equiv/terms';
import type { Answer, Input, Solver, SolverCore, SolverOptions, Value } from './api.js';
import { type CompiledProgram, type Directive, Engine, FORMAT } from './engine.js';
import { FailureError, PrologError } from './errors.js';
import { existenceError, indicatorTerm } from './faults.js';
import { brief } from './messages.js';
import { Session } from './session.js';
import type { Store } from './store.js';
import { struct, type Term } from './terms.js';
import { toTree } from './trees.js';

type Given = Readonly<Record<string, Input>>;

function methodName({ declaration }: Store): string {
  return declaration.method ?? declaration.name;
}

/** The method that posts a constraint. */
function methodFor(m: Engine, session: Session, store: Store): (...given: unknown[]) => unknown {
  const { modes, types } = store.declaration;
  const name = methodName(store);
  const procedure = m.procedure(store.name, store.arity);
  const places = [...modes].map((_, i) => `${name}: argument ${i + 1}`);
  const results = [...modes].flatMap((mode, i) => (mode === '-' ? [i] : []));
  return (...given) => {
    const args: Term[] = [];
    for (let i = 0, next = 0; i < modes.length; i++) {
      args.push(
        modes[i] === '-' ? m.variable() : m.values.toTerm(given[next++], places[i], types?.[i]),
      );
    }
    if (!session.once(name, procedure, args)) {
      throw new FailureError(`${brief(m, store.unstored(args).term)} failed`);
    }
    if (results.length > 1) return results.map((i) => m.values.toValue(args[i]));
    return results.length === 0 ? undefined : m.values.toValue(args[results[0]]);
  };
}

class GeneralSolver implements SolverCore {
  readonly #m: Engine;
  readonly #session: Session;

  constructor(m: Engine, session: Session) {
    this.#m = m;
    this.#session = session;
    for (const store of m.stores) {
      const value = methodFor(m, session, store);
      Object.defineProperty(this, methodName(store), { value, writable: true, configurable: true });
    }
  }

  $query(goal: string, values?: Given): Record<string, Value> | undefined {
    for (const solution of this.#solve('$query', goal, values, this.#plain)) return solution;
    return undefined;
  }

  $solutions(goal: string, values?: Given): Generator<Record<string, Value>, void> {
    return this.#solve('$solutions', goal, values, this.#plain);
  }

  $answers(goal: string, values?: Given): Generator<Answer, void> {
    return this.#solve('$answers', goal, values, (variables) => {
      const names = this.#m.names();
      const stored = this.#m.stores.flatMap((store) => store.list().reverse());
      return {
        bindings: Object.fromEntries(variables.map(([name, term]) => [name, toTree(term, names)])),
        store: stored.map(({ term }) => toTree(term, names)),
      };
    });
  }

  $store(name: string): Value[][] {
    const { stores, values, unstored } = this.#m;
    const store = stores.find((s) => methodName(s) === name) ?? stores.find((s) => s.id === name);
    if (!store) throw new RangeError(`$store: no constraint is named ${String(name)}`);
    const constraints = store.list();
    if (unstored?.store === store) constraints.push(unstored);
    return constraints.map(({ args }) => args.map((arg) => values.toValue(arg)));
  }

  $snapshot(): Tree[] {
    const { stores, unstored } = this.#m;
    const names = this.#m.names();
    const constraints = stores.flatMap((store) => store.list()).sort((a, b) => a.age - b.age);
    if (unstored) constraints.push(unstored);
    return constraints.map(({ term }) => toTree(term, names));
  }

  $variable() {
    return this.#m.values.handle(this.#m.variable());
  }

  $format(term: Tree, priority = 1200): string {
    return formatTerm(term, { operators: this.#m.operators, priority });
  }

  readonly #plain = (variables: readonly [string, Term][]): Record<string, Value> =>
    Object.fromEntries(variables.map(([name, term]) => [name, this.#m.values.toValue(term)]));

  /** Reads the goal at once, so that a bad one is refused before any solution is asked for. */
  #solve<T>(
    caller: string,
    text: string,
    values: Given = {},
    report: (variables: [string, Term][]) => T,
  ): Generator<T, void> {
    const [m, session] = [this.#m, this.#session];
    if (typeof text !== 'string') throw new TypeError(`${caller}: the goal must be a string`);
    const variables = new Map<string, Term>();
    const goal = m.parse(text, variables);
    const equations = Object.entries(values).map(([name, value]) => {
      const variable = variables.get(name);
      if (!variable) throw new RangeError(`${caller}: the goal has no variable ${name}`);
      return struct('=', variable, m.values.toTerm(value, `${caller}: ${name}`));
    });
    const whole = equations.reduce<Term>((rest, equation) => struct(',', equation, rest), goal);
    return (function* () {
      m.query = variables;
      for (const _ of session.solutions(caller, whole)) {
        yield report([...variables]);
        m.query = variables;
      }
    })();
  }
}

function obey(m: Engine, session: Session, { goal, place }: Directive): void {
  const warn = (message: string): void => m.userError.write(`${place}: warning: ${message}\n`);
  const term = m.constant(goal);
  try {
    // As in SWI-Prolog, what a directive does to the store is undone.
    const solved = session.once('createSolver', m.procedure('\\+', 1), [struct('\\+', term)]);
    if (!solved) warn(`the directive ${brief(m, term)} failed`);
  } catch (error) {
    if (!(error instanceof PrologError)) throw error;
    warn(error.message);
  }
}

function runDirectives(m: Engine, session: Session, directives: readonly Directive[]): void {
  const { watched } = m;
  // SWI-Prolog compiles the rules at the end of the file, after its plain directives have run.
  m.watched = true;
  m.refusal = ({ store }) => {
    throw existenceError('procedure', indicatorTerm(store.name, store.arity));
  };
  for (const directive of directives) if (!directive.initialization) obey(m, session, directive);
  m.watched = watched;
  m.refusal = undefined;
  for (const directive of directives) if (directive.initialization) obey(m, session, directive);
}

/** Makes a solver for a compiled program, and runs the program's directives. */
export function startSolver(program: CompiledProgram, options: SolverOptions = {}): Solver {
  if (program.format !== FORMAT) {
    throw new Error('createSolver: this module is for another version of @equiv/chr; recompile it');
  }
  const { maxSteps = 0 } = options;
  if (!Number.isSafeInteger(maxSteps) || maxSteps < 0) {
    throw new RangeError(`createSolver: maxSteps must be a whole number, not ${String(maxSteps)}`);
  }
  if (!((options.maxDepth ?? 1) > 0)) {
    throw new RangeError(`createSolver: maxDepth must be positive, not ${options.maxDepth}`);
  }
  const m = new Engine(program, options);
  const session = new Session(m);
  program.link(m);
  runDirectives(m, session, program.directives);
  return new GeneralSolver(m, session) as SolverCore as Solver;
}
