// What a direct module has in place of a runtime: a state, and copies of the functions of standalone/.

import { SUPPORT } from '../../generated/support.js';
import { apply, field, local, type Operand, op } from '../../ir/build.js';
import type { Expression } from '../../ir/ir.js';
import type * as standalone from '../../standalone/index.js';

/** The first parameter of every procedure. */
export const STATE = local('s');

/** A function that the module will then hold a copy of. */
export function inline(name: keyof typeof standalone): Expression {
  return { kind: 'global', name, origin: 'inline' };
}

export function support(name: keyof typeof standalone, ...args: Operand[]): Expression {
  return apply(inline(name), ...args);
}

/** The text of some support functions, and of those that they use. */
export function supportFor(names: Iterable<string>): string[] {
  const needed = new Set(names);
  for (const name of needed) for (const other of SUPPORT.get(name)?.uses ?? []) needed.add(other);
  return [...SUPPORT].flatMap(([name, { code }]) => (needed.has(name) ? code : []));
}

/** The tests that decide whether a write is logged: while a mark is open, */
export const IS_MARKED = op('>', field(field(STATE, 'marks'), 'length'), 0);
/** and in a call that logs. Each write mentions this very expression, for `logWrites` to find. */
export const IS_LOGGING = op('===', field(STATE, 'logging'), true);

/** The time of the latest row that a running loop may reach. */
export const PINNED = field(STATE, 'pinned');
