import { type DoubleQuotes, type OperatorType, parseTerm, type Span } from '@equiv/terms';
import { chrOperators } from '../read/operators.js';
import type { SolverOptions } from './api.js';
import { StepLimitError } from './errors.js';
import { instantiationError } from './faults.js';
import type { Procedure } from './prolog/builtin.js';
import { Clause } from './prolog/clause.js';
import { Host } from './prolog/host.js';
import type { Declaration } from './store.js';
import type { Stored } from './stored.js';
import { deref, type Struct, type Term, Var } from './terms.js';
import { fromTree, type Names, toTree } from './trees.js';
import { Values } from './values.js';

export interface RuleInfo {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly span: Span;
  /** How many of its heads, from the first, it keeps. */
  readonly kept: number;
}

export interface Directive {
  readonly goal: string;
  /** `file:line`. */
  readonly place: string;
  /** It runs once the whole program is loaded. */
  readonly initialization: boolean;
}

/** The shape of emitted code that this runtime can run. */
export const FORMAT = 1;

/** What the general emitter makes of a program. Terms in it are text that needs no operators. */
export interface CompiledProgram {
  readonly format: number;
  readonly operators: readonly (readonly [number, OperatorType, string])[];
  readonly doubleQuotes: DoubleQuotes;
  readonly rules: readonly RuleInfo[];
  readonly directives: readonly Directive[];
  /** Declares the stores and defines the procedures of one solver. */
  link(m: Engine): void;
}

/** With `maxSteps`, Prolog may make this many calls, and a thousand more for each step allowed. */
const FREE_CALLS = 10_000_000;

/** The machine that emitted code runs on: the host, and what is known of the program's rules. */
export class Engine extends Host {
  /** Whether emitted code has to report its firings. */
  watched: boolean;
  /** While a listener runs, the active constraint, if it is not in its store. */
  unstored: Stored | undefined;
  readonly values = new Values(this);
  /** The variables of the latest query. */
  query: ReadonlyMap<string, Term> = new Map();
  /** Set while directives run, to refuse the rules. */
  refusal: ((active: Stored) => never) | undefined;
  private readonly counts: number[];
  private steps = 0;
  private prologCalls = 0;

  constructor(
    private readonly program: CompiledProgram,
    private readonly options: SolverOptions,
  ) {
    const operators = chrOperators();
    for (const definition of program.operators) operators.add(...definition);
    super({ ...options, operators, doubleQuotes: program.doubleQuotes });
    this.maxDepth = options.maxDepth ?? this.maxDepth;
    this.counts = program.rules.map(() => 0);
    this.watched = options.onFire !== undefined || options.maxSteps !== undefined;
    this.poll = (calls) => {
      options.onProgress?.();
      this.prologCalls += calls;
      const most = FREE_CALLS + 1000 * (options.maxSteps ?? Number.POSITIVE_INFINITY);
      if (this.prologCalls > most) this.stop(`stopped after about ${most} calls of Prolog goals`);
    };
  }

  /** Starts the count that `maxSteps` limits. */
  resetSteps(): void {
    if (this.steps > 0) this.counts.fill(0);
    this.steps = this.prologCalls = 0;
  }

  /** Counts a firing and tells the listener. `heads` are in the order written. */
  fire(index: number, heads: Stored[]): void {
    const { maxSteps, onFire } = this.options;
    const youngest = () => heads.reduce((a, b) => (b.age > a.age ? b : a));
    this.refusal?.(youngest());
    if (this.steps === maxSteps) this.stop(`stopped after ${maxSteps} rule firings`);
    this.steps++;
    this.counts[index]++;
    if (!onFire) return;
    const { name, kept, ...place } = this.program.rules[index];
    const names = this.names();
    const terms = heads.map(({ term }) => toTree(term, names));
    this.unstored = youngest().age === this.clock ? youngest() : undefined;
    try {
      onFire({ rule: name, ...place, kept: terms.slice(0, kept), removed: terms.slice(kept) });
    } finally {
      this.unstored = undefined;
    }
  }

  /** A name for each unbound variable of the query: its first, and by choice one without `_`. */
  names(): Names {
    const names = new Map<Var, string>();
    for (const [name, term] of this.query) {
      const value = deref(term);
      if (!(value instanceof Var)) continue;
      const other = names.get(value);
      if (!other || (other[0] === '_' && name[0] !== '_')) names.set(value, name);
    }
    return names;
  }

  /** Reads a term that the emitter wrote. */
  constant(text: string): Term {
    return fromTree(this, parseTerm(text));
  }

  /** Defines a predicate by clauses that are kept as data. */
  consult(name: string, arity: number, dynamic: boolean, clauses: readonly string[]): void {
    const predicate = this.interpret(name, arity, dynamic);
    for (const text of clauses) this.addClause(this.constant(text), () => predicate);
  }

  /** A guard or body too large to compile, given as `goal(Variables..., Goal)`. */
  goal(text: string): Procedure {
    const { args } = this.constant(text) as Struct;
    const clause = new Clause(this, args.slice(0, -1), args[args.length - 1], 0);
    return (depth, ...values) => this.interpreter.call(depth, clause.enter(this, values) as Term);
  }

  /** Defines a predicate that `chr_function` declares. */
  importFunction({ name, modes, types }: Declaration): void {
    const { functions = {} } = this.options;
    const implementation: unknown = Reflect.get(functions, name);
    if (typeof implementation !== 'function' || implementation === Reflect.get({}, name)) {
      throw new TypeError(`createSolver: functions.${name} must be a function`);
    }
    const inputs = modes.replace('-', '').length;
    this.define(name, modes.length, (depth, ...args) => {
      const given = args.slice(0, inputs).map(deref);
      if (given.some((arg) => arg instanceof Var)) throw instantiationError();
      const result: unknown = implementation(...given.map((arg) => this.values.toValue(arg)));
      if (inputs === args.length) return Boolean(result);
      const term = this.values.toTerm(result, `${name}: the result`, types?.[inputs]);
      return this.equate(depth, args[inputs], term);
    });
  }

  private stop(reason: string): never {
    const firings = this.program.rules
      .map(({ name }, i) => ({ rule: name, count: this.counts[i] }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.count - a.count);
    throw new StepLimitError(reason, firings);
  }
}
