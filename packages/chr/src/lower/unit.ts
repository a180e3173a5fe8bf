import type { Planned } from '../front-end.js';
import { Determinism } from '../infer/determinism.js';
import { FirstSolutions } from '../infer/first-solutions.js';
import { Predicates } from '../infer/predicates.js';
import { declare, field, local } from '../ir/build.js';
import type { Expression, Local, Procedure, Statement } from '../ir/ir.js';
import { lineFinder } from '../lines.js';
import { lowerWord, Names } from '../print/names.js';
import type { Constraint, Rule, Source } from '../program.js';
import type { Group } from '../prolog/provided.js';
import type { Store } from './store.js';

/** What can be turned off, with no change but to speed. */
export const OPTIMIZATIONS = [
  'results',
  'clause-selection',
  'inline-searches',
  'first-solutions',
  'native-arithmetic',
  'columns',
  'cells',
  'fuse-writes',
  'share-look-ups',
  'refill-cells',
  'spare-logs',
  'skip-rewrites',
  'selects',
  'hoist-cells',
  'loops',
  'tidy',
  'inline-checks',
] as const;

export type Optimization = (typeof OPTIMIZATIONS)[number];

export interface UnitOptions {
  /** Values have their declared types, and nothing may need the runtime. */
  readonly direct: boolean;
  readonly queries?: boolean | undefined;
  readonly undo?: boolean | undefined;
  readonly bare?: boolean | undefined;
  /** The constraint that `$createStore` posts for each integer below its capacity. */
  readonly fill?: string | undefined;
  /** The cells are in memory that threads share. The rules named in `racy` write them unguarded. */
  readonly shared?: { readonly racy?: readonly string[] | undefined } | undefined;
  readonly without?: readonly Optimization[] | undefined;
}

/** The locals that all of a module's procedures know by the same name. */
export const STATE = local('s');
export const DEPTH = local('d');
export const ENGINE = local('engine');
export const MACHINE = local('m');
export const TRAIL = local('trail');
export const MONITOR = local('monitor');
export const HOST = local('host');
export const DATABASE = local('database');

/** Emitted code names files without their folders, which belong to the machine it was made on. */
export function fileOf({ name }: Source): string {
  return name.replace(/^.*[\\/]/, '');
}

/** One module in the making: its procedures, what each solver holds, and what it has to link. */
export class Unit {
  readonly direct: boolean;
  readonly predicates: Predicates;
  readonly firstSolutions: FirstSolutions;
  readonly determinism: Determinism;
  readonly stores = new Map<Constraint, Store>();
  /** The names that belong to no one procedure. */
  readonly shared: Local[] = [];
  /** With the runtime, the statements that make a solver's values. Without, the module's constants. */
  readonly constants: Statement[] = [];
  /** Without the runtime, the fields of a solver's state. */
  readonly fields = new Map<string, Expression>();
  /** The built-ins that are called, and whether goals are run that exist only at run time. */
  readonly links = { groups: new Set<Group>(), interpreter: false };
  /** The result positions of each specialized version of a constraint or predicate. */
  readonly versions = new Map<object, number[][]>();
  readonly lineOf = lineFinder();
  readonly #procedures: Procedure[] = [];
  readonly #due: (() => void)[] = [];
  readonly #made = new Map<unknown, Map<string, unknown>>();
  readonly #fieldNames = Names.forModule([
    'marks',
    'trail',
    'trailTop',
    'held',
    'logging',
    'before',
    'parts',
    'undo',
    'clock',
    'pinned',
    'symbols',
  ]);
  #rules: Map<Rule, number> | undefined;

  constructor(
    readonly planned: Planned,
    readonly options: UnitOptions,
  ) {
    this.direct = options.direct;
    this.predicates = new Predicates(planned.program, options.queries !== false);
    this.firstSolutions = new FirstSolutions(this.predicates);
    this.determinism = new Determinism(planned.program, this.firstSolutions);
  }

  optimizes(optimization: Optimization): boolean {
    return !this.options.without?.includes(optimization);
  }

  store(constraint: Constraint): Store {
    return this.stores.get(constraint) as Store;
  }

  /** A rule's place in the program, from 0. */
  indexOf(rule: Rule): number {
    this.#rules ??= new Map(this.planned.program.rules.map((each, i) => [each, i]));
    return this.#rules.get(rule) as number;
  }

  /** `file:line`. */
  placeOf(source: Source, offset = 0): string {
    return `${fileOf(source)}:${this.lineOf(source, offset)}`;
  }

  /** The one thing that plays some role for an owner. */
  once<T>(owner: unknown, role: string, make: () => T): T {
    const roles = this.#made.get(owner) ?? new Map<string, unknown>();
    this.#made.set(owner, roles);
    if (!roles.has(role)) roles.set(role, make());
    return roles.get(role) as T;
  }

  /** A new name for the whole module, such as `leq$store`. */
  name(subject: string, role?: string | number): Local {
    const name = local(role === undefined ? lowerWord(subject) : `${lowerWord(subject)}$${role}`);
    this.shared.push(name);
    return name;
  }

  /** A value that is worked out once for each solver, or without the runtime, once. */
  constant(subject: string, role: string | number, value: Expression): Local {
    const name = this.name(subject, role);
    this.constants.push(declare(name, value));
    return name;
  }

  /** Without the runtime, a field of a solver's state. */
  field(hint: string, value: Expression): Expression {
    const name = this.#fieldNames.fresh(hint);
    this.fields.set(name, value);
    return field(STATE, name);
  }

  /** Adds a procedure. Its code is made later, so that a long chain of calls needs no recursion. */
  define(name: Local, make: () => Omit<Procedure, 'name'>): Local {
    this.#due.push(() => this.#procedures.push({ name, ...make() }));
    return name;
  }

  /** Makes the code of the procedures that are due, and gives those made since the last call. */
  finish(): Procedure[] {
    for (const make of this.#due) make();
    this.#due.length = 0;
    return this.#procedures.splice(0);
  }
}
