// The rows behind some columns, read and written in place as integers. See runtime/store/rows.ts.
import {
  and,
  assign,
  declare,
  item,
  literal,
  local,
  op,
  perform,
  raise,
  typed,
  when,
} from '../../../ir/build.js';
import type { Block, Expression, Expressions, Removal, Statement } from '../../../ir/ir.js';
import { contains, INT32 } from '../../../ir/types.js';
import type { Visit } from '../../../lower/store.js';
import type { Plan, Step } from '../../../plan/plan.js';
import type { Constraint } from '../../../program.js';
import { ENTRY } from '../../../runtime/solver/speculation.js';
import type { Arrays } from '../../direct/passes/hoist-cells.js';
import type { Merge } from '../../direct/passes/skip-rewrites.js';
import { keysOf, type TypedStore, visitByKey } from '../../direct/stores/typed.js';
import { STATE } from '../../direct/support.js';
import type { DirectScope } from '../../direct/unit.js';
import { field, type Of, send } from '../runtime.js';

export const SPECULATION: Of<'speculation'> = STATE;

const SINCE = field(SPECULATION, 'since');

/** Ends a call whose guess was wrong. */
export const MISS = raise(SPECULATION);

/** An owner of the rows: its number among the speculation's columns, and the position of its key. */
export interface Owner {
  readonly constraint: Constraint;
  readonly which: number;
  readonly key: number;
  /** How many constraints it holds. */
  readonly size: Expression;
}

const plus = (value: Expression, count: number): Expression =>
  count === 0 ? value : op('+', value, count);

export function ownerOf(constraint: Constraint, which: number, key: number): Owner {
  const columns =
    which < 2
      ? field(SPECULATION, which === 0 ? 'columns0' : 'columns1')
      : item(field(SPECULATION, 'columns'), which);
  return { constraint, which, key, size: field<'columns'>(columns, 'size') };
}

const count = ({ size }: Owner, operator: '+' | '-'): Statement =>
  assign(size, op(operator, size, 1));

/** A row that its owner fills again at once has to be logged, but not vacated or counted. */
export const renewal: Merge = ({ body: [, , less] }, { body }) => {
  const more = body.at(-1);
  const stays = less.kind === 'assign' && more?.kind === 'assign' && less.target === more.target;
  return stays ? { kept: 1, test: literal(true), body: body.slice(0, -1) } : undefined;
};

/** Only a new constraint makes rows grow. */
export const CELLS: Arrays = {
  holds: ({ name }) => name === 'cells',
  replaces: (statement) => statement.kind === 'update' && statement.change === 'add',
};

export class RowStore implements TypedStore {
  readonly #which: number;
  readonly #width: number;
  readonly #cells: Expression;

  /** @param owners one or two, in the order in which their columns are made */
  constructor(private readonly owners: readonly Owner[]) {
    this.#which = owners[0].which;
    this.#width = owners[0].constraint.parameters.length;
    const rows =
      this.#which === 0
        ? field(SPECULATION, 'rows0')
        : item(field(SPECULATION, 'rows'), this.#which);
    this.#cells = field<'rows'>(rows, 'cells');
  }

  findsOne(): boolean {
    return true;
  }

  search(scope: DirectScope, _plan: Plan, step: Step, _disturbed: boolean, visit: Visit): void {
    const owner = this.#ownerOf(step.head.constraint);
    const [positions, keys] = keysOf(scope, step);
    const [row, state] = [this.#rowOf(keys[0]), local('state')];
    const cell = { store: this, keys };
    const save = (): Statement => this.#log(row, op('<', item(this.#cells, row), SINCE));
    const overwrite: Removal['overwrite'] = (constraint, args, isRemoved) => {
      const next = this.#ownerOf(constraint);
      const counts = next === owner ? [] : [count(owner, '-'), count(next, '+')];
      const write = this.#write(next, args, isRemoved ? [] : [save()]);
      return {
        change: 'write',
        cell,
        old: state,
        body: [...write, ...(isRemoved ? [count(next, '+')] : counts)],
      };
    };
    const vacate = assign(item(this.#cells, row), op('-', send(SPECULATION, 'tick')));
    const body = [save(), vacate, count(owner, '-')];
    const remove = (): Block => [{ kind: 'update', change: 'remove', cell, overwrite, body }];
    // The first argument lies where the key would.
    const argument = (i: number): Expression =>
      typed(item(this.#cells, plus(row, i || owner.key)), INT32);
    scope.add(
      { kind: 'let', local: state, value: item(this.#cells, row), reads: cell },
      visitByKey(
        { place: row, positions, keys, argument, remove },
        this.#holds(owner, state),
        visit,
      ),
    );
  }

  add(_scope: DirectScope, constraint: Constraint, args: Expressions): Block {
    const owner = this.#ownerOf(constraint);
    const key = args[owner.key];
    const claim = perform(send(SPECULATION, 'claim', this.#which, key, this.#width));
    const row = this.#rowOf(key);
    const save = this.#log(row, op('>', item(this.#cells, row), op('-', SINCE)));
    const body = [...this.#write(owner, args, [claim, save]), count(owner, '+')];
    return [
      { kind: 'update', change: 'add', cell: { store: this, keys: [key] }, constraint, args, body },
    ];
  }

  #ownerOf(constraint: Constraint): Owner {
    return this.owners[constraint === this.owners[0].constraint ? 0 : 1];
  }

  #rowOf(key: Expression): Expression {
    return this.#width === 1 ? key : op('*', this.#width, key);
  }

  /** A row that has no constraint has an even state, and one past the end has none. */
  #holds(owner: Owner, state: Expression): Expression {
    const parity = op('&', state, 1);
    if (owner !== this.owners[0]) return op('===', parity, 1);
    return and(op('>', state, 0), ...(this.owners.length > 1 ? [op('===', parity, 0)] : []));
  }

  /** Logs a row at its first change in a call. V8 would leave this out of line, were it a method. */
  #log(row: Expression, isUnchanged: Expression): Statement {
    const [top, log] = [field(SPECULATION, 'top'), field(SPECULATION, 'log')];
    const [at, entries] = [local('at'), local('log')];
    const cells = Array.from({ length: this.#width }, (_, i) => item(this.#cells, plus(row, i)));
    const yes = [
      declare(at, top),
      ...when(op('===', at, field<'array'>(log, 'length')), [
        perform(send(SPECULATION, 'lengthen')),
      ]),
      declare(entries, log),
      ...[this.#which, row, ...cells].map((value, i) => assign(item(entries, plus(at, i)), value)),
      assign(top, plus(at, ENTRY)),
    ];
    return { kind: 'if', test: isUnchanged, yes, no: [] };
  }

  /** @param prepare makes the row ready */
  #write(owner: Owner, args: Expressions, prepare: Block): Block {
    const row = this.#rowOf(args[owner.key]);
    const others = [...args.entries()].filter(([i]) => i !== owner.key);
    const checks = others.flatMap(([, arg]) =>
      arg.type?.kind === 'integer' && contains(INT32, arg.type)
        ? []
        : when(op('!==', op('|', arg, 0), arg), [MISS]),
    );
    return [
      ...checks,
      ...prepare,
      assign(item(this.#cells, row), plus(send(SPECULATION, 'tick'), this.owners.indexOf(owner))),
      ...others.map(([i, arg]) => assign(item(this.#cells, plus(row, i || owner.key)), arg)),
    ];
  }
}
