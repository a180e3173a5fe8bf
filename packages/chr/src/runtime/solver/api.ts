// What users of a solver see.
import type { Span, Term } from '@equiv/terms';

/** A compound term other than a list, such as `{ name: 'point', args: [1, 2] }`. */
export interface Structure<Argument = Value> {
  readonly name: string;
  readonly args: readonly Argument[];
}

/** A logical variable. It comes from `$variable()`, or stands in a result for an unbound one. */
export interface LogicVariable {
  /** What it is bound to now, or `undefined`. */
  readonly value: Value | undefined;
}

/** A term as a plain value. Atoms and strings are both strings, and lists are arrays. */
export type Value = number | bigint | string | readonly Value[] | Structure | LogicVariable;

/**
 * What can be passed to a solver. A boolean is the atom `true` or `false`. A term of
 * `@equiv/terms` says what a plain value cannot, such as the float `1.0` or a Prolog string.
 */
export type Input =
  number | bigint | string | boolean | readonly Input[] | Structure<Input> | LogicVariable | Term;

/** One solution of a query, as exact terms. Unbound variables have their names in the query. */
export interface Answer {
  readonly bindings: Record<string, Term>;
  /** In the order of `find_chr_constraint/1`: as declared, and then newest first. */
  readonly store: Term[];
  /** The goals that still wait on the query's variables, such as `dif(X, a)`, if there are any. */
  readonly delayed?: Term[];
}

/** A rule, and where it is written. */
export interface RulePlace {
  /** Its name, or `rule 3` for the third if it has none. */
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

/** A point to roll back to. */
export interface Mark {
  /** How many marks and paused queries are open around this one. */
  readonly depth: number;
}

/** A rule that is about to fire. Its heads are still in the store. */
export interface Firing {
  /** The rule's name, or `rule 3` for the third if it has none. */
  readonly rule: string;
  readonly file: string;
  readonly line: number;
  readonly span: Span;
  readonly kept: Term[];
  readonly removed: Term[];
}

/** A solver's state as plain JSON. Its other members are for `createSolver` alone. */
export interface SavedSolver {
  readonly format: '@equiv/chr solver';
  readonly version: number;
}

/** How a solver meets the world. */
export interface SolverOptions {
  /** The functions that the program declares with `chr_function`, by name. */
  readonly functions?: object | undefined;
  /** What `$save` gave. The solver goes on from there, and `onChange` hears only of what follows. */
  readonly saved?: SavedSolver | undefined;
  /** Integer keys below this are expected, and are stored compactly whatever order they come in. */
  readonly capacity?: number | undefined;
  /** Gets what the program prints. Default: it is dropped. */
  readonly onOutput?: ((text: string) => void) | undefined;
  /**
   * Gets what is written to `user_error`, which is otherwise dropped, and the directives that fail or
   * throw, which otherwise make `createSolver` throw.
   */
  readonly onWarning?: ((text: string) => void) | undefined;
  /** Hears of each firing. It may read the store, but not post to it. */
  readonly onFire?: ((firing: Firing) => void) | undefined;
  /**
   * Hears once, after a call that succeeds, of the constraints that it added to the store and
   * removed from it, oldest first. A constraint that came and went, or gave way to an equal one, is
   * in neither list, and a call that changed nothing is not told of. One that a binding changed is
   * removed as it was last told, and added as it is. If it throws, the call is taken back.
   */
  readonly onChange?: ((added: Structure[], removed: Structure[]) => void) | undefined;
  /** Called many times a second during a long call. It may throw to end the call. */
  readonly onProgress?: (() => void) | undefined;
  /** The most rules that one call may fire before a {@link StepLimitError}. Default: no limit. */
  readonly maxSteps?: number | undefined;
  /**
   * About the most unfinished calls and open choices, of some 150 bytes each, before a
   * `resource_error`. It stops a runaway recursion before the heap is full. Default: 10^7.
   */
  readonly maxDepth?: number | undefined;
}

/**
 * What every solver with the runtime has beside its method for each constraint. The store persists
 * from call to call, and a call that fails or throws leaves it as it was.
 */
export interface SolverBase<Constraints = Record<string, Value[]>> {
  /** The arguments of every stored constraint of a `name` or `name/arity`, oldest first. */
  $store<Name extends keyof Constraints>(name: Name): Constraints[Name][];
  /** The whole store as exact terms, oldest first. */
  $snapshot(): Term[];
  /** The store, its propagation history, and what the program has asserted or delayed, for the option `saved`. */
  $save(): SavedSolver;
  /** A new unbound variable. */
  $variable(): LogicVariable;
  /** Writes a term with the program's operators, in a context of this priority (default 1200). */
  $format(term: Term, priority?: number): string;
  /**
   * Takes out the newest constraint with just these arguments, and tells whether there was one. No
   * rule fires, and what rules made of it stays.
   */
  $remove(name: keyof Constraints, ...args: unknown[]): boolean;
  /** Opens a mark. Marks nest. */
  $checkpoint(): Mark;
  /** Brings back the store, bindings and propagation history of a mark, and closes it and those inside it. */
  $rollback(mark: Mark): void;
  /** Keeps the changes since a mark, and closes it and those inside it. */
  $commit(mark: Mark): void;
}

/** A solver that also runs goals given as text, as all do unless compiled with `queries: false`. */
export interface SolverCore<Constraints = Record<string, Value[]>> extends SolverBase<Constraints> {
  /**
   * Runs a goal to its first solution and gives its variables, or `undefined` if it fails.
   * @param values values for some of the goal's variables
   */
  $query(goal: string, values?: Readonly<Record<string, Input>>): Record<string, Value> | undefined;
  /**
   * The solutions of a goal, each found when it is asked for. Leaving the loop keeps the store of
   * the current solution, and running out of solutions brings back the store from before.
   */
  $solutions(
    goal: string,
    values?: Readonly<Record<string, Input>>,
  ): Generator<Record<string, Value>, void>;
  /** Like `$solutions`, with exact terms and the store. */
  $answers(goal: string, values?: Readonly<Record<string, Input>>): Generator<Answer, void>;
}

/**
 * A solver whose constraints are known only at run time. A constraint's method posts it: it takes
 * the arguments not declared `-`, returns those that are, and throws a {@link FailureError} on failure.
 */
export type Solver = SolverCore & Record<string, (...args: Input[]) => Value | undefined>;
