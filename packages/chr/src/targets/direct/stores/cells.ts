// One 32-bit cell for each value of a key, shared by the constraints that have
// that key. With up to two of them, the cell's sign tells which is there, and the rest of it holds
// that one's first integer. Other arguments have an array each.

import {
  and,
  array,
  assign,
  declare,
  field,
  item,
  lambda,
  literal,
  local,
  not,
  op,
  perform,
  raise,
  SUCCEED,
  send,
  typed,
  when,
} from '../../../ir/build.js';
import type { Block, Expression, Expressions, Statement } from '../../../ir/ir.js';
import { isDense, typeAt } from '../../../ir/types.js';
import { describePositions, type Visit } from '../../../lower/store.js';
import type { Plan, Step } from '../../../plan/plan.js';
import { lowerWord } from '../../../print/names.js';
import type { Constraint } from '../../../program.js';
import { keyViolation } from '../lower/faults.js';
import { placeOf } from '../lower/values.js';
import { STATE, support } from '../support.js';
import type { DirectScope, DirectUnit } from '../unit.js';
import type { CellsLayout } from './layout.js';
import { type ArrayKind, arrayOf, Space, storeFunction } from './space.js';
import { argumentsFor, foundByKey, keysOf, type TypedStore } from './typed.js';
import type { Push, UndoLog } from './undo.js';

/** An empty cell, where 0 stands for a constraint. */
const VACANT = 2 ** 30;
/** In place of an integer that is in a side array. */
const SPILLED = 2 ** 30;
const HELD = field(STATE, 'held');

export class CellStore implements TypedStore {
  readonly #word: string;
  readonly #space: Space;
  /** By member and position: the number of a column, or for a packed argument the array that takes what does not fit. */
  readonly #places = new Map<Constraint, Map<number, number | Expression>>();
  readonly #kinds: ArrayKind[] = ['Int32Array'];
  readonly #empty: number;
  readonly #log: Push | undefined;

  constructor(
    private readonly unit: DirectUnit,
    private readonly layout: CellsLayout,
    private readonly undo: UndoLog | undefined,
  ) {
    const { members, key, packed, addressing } = layout;
    this.#word = `${members
      .slice(0, 2)
      .map(({ name }) => lowerWord(name))
      .join('_')}_cells`;
    this.#empty = layout.zero === undefined ? 0 : VACANT;
    const names = [this.#word];
    for (const member of members) {
      const places = new Map<number, number | Expression>();
      this.#places.set(member, places);
      for (const i of member.parameters.keys()) {
        const [type, name] = [typeAt(member, i), `${lowerWord(member.name)}_arg${i + 1}`];
        if (key.positions.includes(i)) continue;
        if (packed.get(member) !== i) {
          places.set(i, names.push(name) - 1);
          this.#kinds.push(arrayOf(type));
        } else if (!isDense(type)) places.set(i, unit.field(name, array([])));
      }
    }
    this.#space = new Space(
      unit,
      addressing,
      key.positions.length,
      names.map((name, i) => [name, this.#kinds[i]]),
      this.#empty,
    );
    const width = key.positions.length + this.#columns(false).length;
    const needsFloats = addressing === 'hashed' || this.#kinds.includes('Float64Array');
    this.#log = undo?.declare({ width, needsFloats, restore: (saved) => this.#restore(saved) });
  }

  get cells(): Expression {
    return this.#space.columns[0];
  }

  findsOne(): boolean {
    return true;
  }

  search(scope: DirectScope, _plan: Plan, step: Step, _disturbed: boolean, visit: Visit): void {
    const { constraint } = step.head;
    const [positions, keys] = keysOf(scope, step);
    const place = { store: this, keys };
    const label = { hint: 'partner' };
    const hashed = this.layout.addressing === 'hashed';
    const [slot, cell] = [hashed ? local('slot') : this.#space.slotOf(keys), local('cell')];
    if (hashed && slot.kind === 'local')
      scope.add({ kind: 'let', local: slot, value: this.#space.slotOf(keys), reads: place });
    scope.add({ kind: 'let', local: cell, value: item(this.cells, slot), reads: place });
    const found = foundByKey(slot, positions, keys, {
      argument: (i) => typed(this.#read(constraint, i, slot, cell), typeAt(constraint, i)),
      remove: () => [
        {
          kind: 'update',
          change: 'remove',
          cell: place,
          body: [...this.#save(slot, constraint), assign(item(this.cells, slot), this.#empty)],
          overwrite: (member, args, logged) => ({
            change: 'write',
            cell: place,
            old: cell,
            body: [
              ...(logged ? [] : this.#save(slot, constraint)),
              ...this.#write(member, args, slot),
            ],
          }),
        },
      ],
    });
    const next = { kind: 'break', label } as const;
    const body = [...when(not(this.#holds(constraint, cell)), [next]), ...visit(found, next)];
    scope.add({ kind: 'block', label, body });
  }

  add(scope: DirectScope, member: Constraint, args: Expressions): Block {
    const {
      unit,
      layout: { key },
    } = this;
    const blames = !unit.options.bare;
    const logs = this.undo?.passed();
    const add = storeFunction(unit, member, `add_${lowerWord(member.name)}`, () => {
      const [own, place] = [argumentsFor(member), blames ? local('place') : undefined];
      const [slot, claim] = this.#space.claim(key.positions.map((i) => own[i]));
      const taken = when(op('!==', item(this.cells, slot), this.#empty), [
        raise(keyViolation(member, key, own, place)),
      ]);
      return [
        [...own, ...(place ? [place] : []), ...(logs?.parameters ?? [])],
        [
          ...claim,
          ...taken,
          ...this.#save(slot, undefined, logs?.isOn),
          ...this.#write(member, own, slot),
          SUCCEED,
        ],
      ];
    });
    const body = [
      perform(add(...args, ...(blames ? [literal(placeOf(scope))] : []), ...(logs?.args ?? []))),
    ];
    return [
      {
        kind: 'update',
        change: 'add',
        cell: { store: this, keys: key.positions.map((i) => args[i]) },
        constraint: member,
        args,
        body,
      },
    ];
  }

  list(member: Constraint, show: (args: Expressions) => Expression): Expression {
    const [slot, cell] = [local('slot'), local('cell')];
    const args = member.parameters.map((_, i) =>
      this.#read(member, i, slot, item(this.cells, slot)),
    );
    return send(
      this.#space.ordered(
        support('slotsWhere', this.cells, lambda([cell], this.#holds(member, cell))),
      ),
      'map',
      lambda([slot], show(args)),
    );
  }

  describe(constraint: Constraint): string {
    const others = this.layout.members
      .filter((member) => member !== constraint)
      .map(({ id }) => id);
    return `${this.describeSearch()}${others.length > 0 ? `, shared with ${others.join(', ')}` : ''}`;
  }

  describeSearch(): string {
    const { addressing, key } = this.layout;
    if (addressing === 'single') return 'one cell';
    return `${addressing === 'dense' ? 'array' : 'hash table'} of cells by ${describePositions(key.positions)}`;
  }

  /** The columns of objects, or those of numbers. */
  #columns(ofObjects: boolean): Expression[] {
    return this.#space.columns.filter((_, i) => (this.#kinds[i] === 'Array') === ofObjects);
  }

  #holds(member: Constraint, cell: Expression): Expression {
    const { members, zero } = this.layout;
    const i = members.indexOf(member);
    if (members.length > 2) return op('===', cell, i + 1);
    if (i === 1) return op('<', cell, 0);
    return zero === undefined ? op('>', cell, 0) : and(op('>=', cell, 0), op('!==', cell, VACANT));
  }

  #read(member: Constraint, position: number, slot: Expression, cell: Expression): Expression {
    const { key, packed } = this.layout;
    if (key.positions.includes(position))
      return this.#space.keysAt(slot)[key.positions.indexOf(position)];
    const place = this.#places.get(member)?.get(position);
    if (typeof place === 'number' || packed.get(member) !== position)
      return item(this.#space.columns[place as number], slot);
    const value = this.#unpacked(member, cell);
    return place ? support('unspill', place, slot, value) : value;
  }

  #unpacked(member: Constraint, cell: Expression): Expression {
    const { members, zero } = this.layout;
    if (member !== members[0]) return op('~', cell);
    return zero === undefined ? op('-', cell, 1) : op('^', cell, zero);
  }

  /** Code that does something with the item of a side array, if a slot's integer is there. */
  #ifSpilled(
    slot: Expression,
    members: readonly Constraint[],
    act: (side: Expression) => Statement,
  ): Block {
    return members.flatMap((member) => {
      const position = this.layout.packed.get(member) ?? -1;
      const side = this.#places.get(member)?.get(position) as Expression | undefined;
      const isThere = op('===', this.#unpacked(member, item(this.cells, slot)), SPILLED);
      return side ? when(isThere, [act(item(side, slot))]) : [];
    });
  }

  /** Puts a constraint in a slot, whatever it held. The cell is written last. */
  #write(member: Constraint, args: Expressions, slot: Expression): Block {
    const { members, packed, zero } = this.layout;
    const index = members.indexOf(member);
    const position = packed.get(member);
    let cell = literal(
      members.length === 2 && index === 1 ? -1 : index === 0 && zero !== undefined ? 0 : index + 1,
    );
    const others = [];
    for (const [i, place] of this.#places.get(member) ?? []) {
      if (typeof place === 'number')
        others.push(assign(item(this.#space.columns[place], slot), args[i]));
    }
    if (position !== undefined) {
      const side = this.#places.get(member)?.get(position) as Expression | undefined;
      const value = side ? support('spill', side, slot, args[position]) : args[position];
      cell =
        index === 1
          ? op('~', value)
          : zero === undefined
            ? op('+', value, 1)
            : op('^', value, zero);
    }
    return [...others, assign(item(this.cells, slot), cell)];
  }

  /** @param member what the slot holds, if anything */
  #save(slot: Expression, member?: Constraint, isOn = this.undo?.isOn): Block {
    const log = this.#log;
    if (!log || !isOn) return [];
    const code = (at: Expression, members: readonly Constraint[]): Block => [
      ...log([
        ...this.#space.keysAt(at),
        ...this.#columns(false).map((column) => item(column, at)),
      ]),
      ...this.#columns(true).map((column) => perform(send(HELD, 'push', item(column, at)))),
      ...this.#ifSpilled(at, members, (side) => perform(send(HELD, 'push', side))),
    ];
    if (!this.undo?.bare) return when(isOn, code(slot, member ? [member] : []));
    const save = storeFunction(this.unit, this, `save_${this.#word}`, () => {
      const at = local('slot');
      return [[at], [...code(at, this.layout.members), SUCCEED]];
    });
    return when(isOn, [perform(save(slot))]);
  }

  #restore(saved: Expressions): Block {
    const { addressing, key } = this.layout;
    const keys = saved.slice(0, key.positions.length);
    const slot = local('slot');
    const [place, claim] =
      addressing === 'hashed'
        ? this.#space.claim(keys)
        : [slot, [declare(slot, this.#space.slotOf(keys))]];
    return [
      ...claim,
      ...this.#columns(false).map((column, i) =>
        assign(item(column, place), saved[keys.length + i]),
      ),
      ...this.#ifSpilled(place, this.layout.members, (side) => assign(side, send(HELD, 'pop'))),
      ...this.#columns(true)
        .toReversed()
        .map((column) => assign(item(column, place), send(HELD, 'pop'))),
    ];
  }
}
