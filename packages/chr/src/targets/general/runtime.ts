// How emitted code reaches the runtime. Each name and member is checked against the runtime's own
// types when the compiler is type-checked, so the two cannot drift apart.

import type { Operand } from '../../ir/build.js';
import * as build from '../../ir/build.js';
import type { Expression, Local } from '../../ir/ir.js';
import type { Database } from '../../prolog/database.js';
import type { Host } from '../../prolog/host.js';
import type * as prolog from '../../prolog/linked.js';
import type * as runtime from '../../runtime/linked.js';
import type { Machine } from '../../runtime/machine/machine.js';
import type { Trail } from '../../runtime/machine/trail.js';
import type { CompiledProgram, Engine, RuleInfo } from '../../runtime/solver/engine.js';
import type { Monitor } from '../../runtime/solver/monitor.js';
import type { Cell, Chain } from '../../runtime/store/chain.js';
import type { HashIndex } from '../../runtime/store/hash-index.js';
import type { Declaration, Store } from '../../runtime/store/store.js';
import { STORED_FIELDS, type Stored } from '../../runtime/store/stored.js';
import { STRUCT_FIELDS } from '../../runtime/terms/terms.js';
import type { Type } from '../../runtime/terms/types.js';

export type RuntimeName = keyof typeof runtime;
export type PrologName = keyof typeof prolog;

/** The objects whose members emitted code uses, and the records that it makes. */
export interface Runtime {
  engine: Engine;
  machine: Machine;
  trail: Trail;
  monitor: Monitor;
  host: Host;
  database: Database;
  store: Store;
  stored: Stored;
  cell: Cell;
  chain: Chain;
  index: HashIndex;
  columns: runtime.Columns;
  rows: runtime.Columns['rows'];
  speculation: runtime.Speculation;
  struct: runtime.Struct;
  variable: runtime.Var;
  object: typeof Object.prototype;
  array: unknown[];
  program: CompiledProgram;
  rule: RuleInfo;
  span: RuleInfo['span'];
  declaration: Declaration;
  type: Exclude<Type, string>;
  directive: Parameters<typeof prolog.runDirectives>[1][number];
}

type Kind = keyof Runtime;
/** For several kinds, a member of them all. */
type Member<K extends Kind> = keyof Runtime[K] & string;

/** A name for one of those objects. For any other expression, `field` and `send` are told the kind. */
export type Of<K extends Kind> = Local & { readonly of?: K };
export type Members<K extends Kind> = { readonly [Name in keyof Runtime[K]]?: Operand };

/** The locals that all of a module's procedures know by the same name. */
export const DEPTH = build.local('d');
export const ENGINE: Of<'engine'> = build.local('engine');
export const MACHINE: Of<'machine'> = build.local('m');
export const TRAIL: Of<'trail'> = build.local('trail');
export const MONITOR: Of<'monitor'> = build.local('monitor');
export const HOST: Of<'host'> = build.local('host');
export const DATABASE: Of<'database'> = build.local('database');

export const field: <K extends Kind>(
  object: Expression & { readonly of?: K },
  name: Member<K>,
) => Expression = build.field;

export const send: <K extends Kind>(
  object: Expression & { readonly of?: K },
  method: Member<K>,
  ...args: Operand[]
) => Expression = build.send;

export function record<K extends Kind = never>(members: Members<K>): Expression {
  return build.record(members);
}

export function fromRuntime(name: RuntimeName): Expression {
  return { kind: 'global', name, origin: 'runtime', reads: name === 'deref' };
}

export function fromProlog(name: PrologName): Expression {
  return { kind: 'global', name, origin: 'prolog' };
}

/** A call of a function of the runtime. */
export function run(name: RuntimeName, ...args: Operand[]): Expression {
  return build.apply(fromRuntime(name), ...args);
}

const ARGUMENTS = ['a1', 'a2', 'a3', 'a4'] as const;
const STRUCT_ARGUMENTS = ['a1', 'a2', 'a3'] as const;

/** An argument of a compound term. */
export function argumentOf(term: Expression, position: number): Expression {
  return position < STRUCT_FIELDS
    ? field<'struct'>(term, STRUCT_ARGUMENTS[position])
    : build.item(field<'struct'>(term, 'more'), position - STRUCT_FIELDS);
}

/** An argument of a stored constraint. */
export function storedArgument(stored: Expression, position: number): Expression {
  return position < STORED_FIELDS
    ? field<'stored'>(stored, ARGUMENTS[position])
    : build.item(field<'stored'>(stored, 'more'), position - STORED_FIELDS);
}
