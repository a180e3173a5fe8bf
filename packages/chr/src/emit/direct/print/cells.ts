import type { Constraint } from '../../../program.js';
import type { Cells } from '../passes/share-cells.js';
import { isDense, typeAt } from '../types.js';
import { arrayOf, type Context } from './context.js';
import {
  argumentNames,
  keyViolation,
  offset,
  type Request,
  type Search,
  type StorePrinter,
  type Trail,
} from './store.js';
import { braces, comment, type Lines } from './text.js';

/** An array beside the cells, with an item per slot. */
interface Column {
  readonly field: string;
  readonly array: string;
}

/** Prints a store of cells: an Int32Array, indexed by the key or by a hash of it. */
export class CellsPrinter implements StorePrinter {
  readonly #cells: Column;
  /** For hashed cells, each slot's key. NaN in the first column marks a slot that was never used. */
  readonly #keys: readonly Column[];
  /** By constraint and position. That of a packed argument takes what does not fit the cell. */
  readonly #columns = new Map<Constraint, Map<number, Column>>();
  /** The columns with an item for every slot. */
  readonly #values: Column[];
  readonly #names = new Map<string, string>();
  readonly #log: (() => Lines) | undefined;

  constructor(
    private readonly store: Cells,
    private readonly context: Context,
    trail: Trail,
  ) {
    const { members, key, packed, addressing } = store;
    const words = members.map((member) => context.word(member));
    const field = context.names.fresh(`${words.slice(0, 2).join('_')}_cells`);
    this.#cells = { field, array: 'Int32Array' };
    this.#values = [this.#cells];
    this.#keys = (addressing === 'hashed' ? key.positions : []).map((_, i) => ({
      field: context.names.fresh(`${field}_key${i + 1}`),
      array: 'Float64Array',
    }));
    for (const [m, member] of members.entries()) {
      const columns = new Map<number, Column>();
      for (const i of member.parameters.keys()) {
        const type = typeAt(member, i);
        const isPacked = packed.get(member) === i;
        if (key.positions.includes(i) || (isPacked && isDense(type))) continue;
        const column = {
          field: context.names.fresh(`${words[m]}_arg${i + 1}`),
          array: arrayOf(type),
        };
        columns.set(i, column);
        if (!isPacked) this.#values.push(column);
      }
      this.#columns.set(member, columns);
    }
    const logged = [...this.#keys, ...this.#numbers()];
    const values = [
      ...(addressing === 'dense' ? ['slot'] : []),
      ...logged.map((c) => `s.${c.field}[slot]`),
    ];
    const needsFloats = logged.some(({ array }) => array === 'Float64Array');
    this.#log = context.undo
      ? trail.declare(this.#name('restore'), values, needsFloats)
      : undefined;
  }

  #name(verb: string, noun = this.#cells.field): string {
    const word = `${verb}_${noun}`;
    const name = this.#names.get(word) ?? this.context.names.fresh(word);
    this.#names.set(word, name);
    return name;
  }

  #numbers(): Column[] {
    return this.#values.filter(({ array }) => array !== 'Array');
  }

  #cell(slot: string): string {
    return `s.${this.#cells.field}[${slot}]`;
  }

  /** The comparison that a cell passes when it holds this member. */
  #holds(member: Constraint): string {
    const { members } = this.store;
    const i = members.indexOf(member);
    return members.length > 2 ? `=== ${i + 1}` : i === 0 ? '> 0' : '< 0';
  }

  #keyNames(): string[] {
    return this.#keys.map((_, i) => `key${i + 1}`);
  }

  search({ constraint, keys, earlier, names }: Request): Search {
    const hashed = this.store.addressing === 'hashed';
    const place = earlier?.place ?? (hashed ? names.fresh('slot') : (keys[0] ?? '0'));
    const cell = earlier?.cell ?? names.fresh('cell');
    const probe = hashed ? [`const ${place} = ${this.#name('probe')}(s, ${keys.join(', ')});`] : [];
    return {
      before: earlier ? [] : [...probe, `const ${cell} = ${this.#cell(place)};`],
      opening: `if (${cell} ${this.#holds(constraint)})`,
      place,
      cell,
      read: (position) => this.#read(constraint, position, place, cell),
    };
  }

  #read(member: Constraint, position: number, slot: string, cell: string): string {
    const inKey = this.store.key.positions.indexOf(position);
    if (inKey >= 0) return this.#keys.length > 0 ? `s.${this.#keys[inKey].field}[${slot}]` : slot;
    const column = this.#columns.get(member)?.get(position);
    if (this.store.packed.get(member) !== position) return `s.${column?.field}[${slot}]`;
    const value = member === this.store.members[0] ? `${cell} - 1` : `~${cell}`;
    return column ? this.context.call('unspill', `s.${column.field}`, slot, value) : value;
  }

  #save(slot: string): Lines {
    return this.#log ? [`if (s.marks.length > 0) ${this.#name('save')}(s, ${slot});`] : [];
  }

  /** Statements that put a constraint in a slot, whatever it held. */
  write(member: Constraint, args: readonly string[], slot: string): Lines {
    const { members, packed } = this.store;
    const columns = new Map(this.#columns.get(member));
    const position = packed.get(member);
    const index = members.indexOf(member);
    let cell = String(members.length === 2 && index === 1 ? -1 : index + 1);
    if (position !== undefined) {
      const side = columns.get(position);
      const value = side
        ? this.context.call('spill', `s.${side.field}`, slot, args[position])
        : args[position];
      cell = index === 0 ? `${value} + 1` : `~${value}`;
      columns.delete(position);
    }
    const rest = [...columns].map(([i, { field }]) => `s.${field}[${slot}] = ${args[i]};`);
    return [...this.#save(slot), `${this.#cell(slot)} = ${cell};`, ...rest];
  }

  add(member: Constraint, args: readonly string[]): string {
    return `${this.#name('add', this.context.word(member))}(${['s', ...args].join(', ')})`;
  }

  remove(slot: string): Lines {
    return [...this.#save(slot), `${this.#cell(slot)} = 0;`];
  }

  list(member: Constraint): Lines {
    const args = member.parameters.map((_, i) =>
      this.context.reveal(this.#read(member, i, 'slot', 'cell'), member, i),
    );
    return [
      'const result = [];',
      ...braces(`for (let slot = 0; slot < s.${this.#cells.field}.length; slot++)`, [
        `const cell = ${this.#cell('slot')};`,
        `if (cell ${this.#holds(member)}) result.push([${args.join(', ')}]);`,
      ]),
      'return result;',
    ];
  }

  /** New, empty arrays for the keys and values, as pairs of field and expression. */
  #arrays(length: string): [string, string][] {
    return [...this.#keys, ...this.#values].map((column) => [
      column.field,
      `new ${column.array}(${length})${column === this.#keys[0] ? '.fill(NaN)' : ''}`,
    ]);
  }

  fields(): Lines {
    const { addressing, members } = this.store;
    const hashed = addressing === 'hashed';
    const length = hashed
      ? this.context.call('slotsFor', 'capacity')
      : addressing === 'dense'
        ? 'capacity'
        : '1';
    const sides = [...this.#columns.values()]
      .flatMap((c) => [...c.values()])
      .filter((c) => !this.#values.includes(c));
    const meanings = members.map((member) => `${this.#holds(member)} is ${member.id}`);
    return [
      ...comment(`A cell ${meanings.join(', ')}; 0 is empty.`),
      ...this.#arrays(length).map(([field, array]) => `${field}: ${array},`),
      ...sides.map(({ field }) => `${field}: [],`),
      ...(hashed ? [`${this.#name('used')}: 0,`] : []),
    ];
  }

  functions(): Lines {
    const { addressing, members } = this.store;
    return [
      ...members.flatMap((member) => this.#defineAdd(member)),
      ...(addressing === 'dense'
        ? this.#defineGrow()
        : addressing === 'hashed'
          ? this.#defineHashing()
          : []),
      ...(this.#log ? this.#defineUndo(this.#log) : []),
    ];
  }

  #defineAdd(member: Constraint): Lines {
    const { addressing, key } = this.store;
    const args = argumentNames(member);
    const keys = key.positions.map((i) => args[i]);
    const slot = addressing === 'hashed' ? 'slot' : (keys[0] ?? '0');
    const locate = {
      single: [],
      dense: [`if (${slot} >= s.${this.#cells.field}.length) ${this.#name('grow')}(s, ${slot});`],
      hashed: [`const slot = ${this.#name('claim')}(s, ${keys.join(', ')});`],
    };
    return [
      '',
      ...braces(`function ${this.add(member, args)}`, [
        ...locate[addressing],
        ...braces(`if (${this.#cell(slot)} !== 0)`, [keyViolation(this.context, member, key)]),
        ...this.write(member, args, slot),
      ]),
    ];
  }

  #defineGrow(): Lines {
    return [
      '',
      ...braces(`function ${this.#name('grow')}(s, slot)`, [
        `const length = ${this.context.call('lengthFor', `s.${this.#cells.field}`, 'slot')};`,
        ...this.#values.map(
          ({ field }) => `s.${field} = ${this.context.call('resize', `s.${field}`, 'length')};`,
        ),
      ]),
    ];
  }

  /** Open addressing. A key keeps its slot while its cell is empty, until the next rehash. */
  #defineHashing(): Lines {
    const keys = this.#keyNames();
    const stored = this.#keys.map(({ field }) => `s.${field}[slot]`);
    const [probe, claim, rehash, used] = ['probe', 'claim', 'rehash', 'used'].map((verb) =>
      this.#name(verb),
    );
    const length = `s.${this.#cells.field}.length`;
    const old = [...this.#keys, ...this.#values].map(({ field }) => field);
    return [
      '',
      ...braces(`function ${probe}(s, ${keys.join(', ')})`, [
        `const mask = ${length} - 1;`,
        ...braces(
          `for (let slot = ${this.context.hash(keys)} & mask; ; slot = (slot + 1) & mask)`,
          [
            `if (${stored.map((item, i) => `${item} === ${keys[i]}`).join(' && ')}) return slot;`,
            `if (Number.isNaN(${stored[0]})) return slot;`,
          ],
        ),
      ]),
      '',
      ...braces(`function ${claim}(s, ${keys.join(', ')})`, [
        `if (2 * s.${used} > ${length}) ${rehash}(s);`,
        `const slot = ${probe}(s, ${keys.join(', ')});`,
        `if (Number.isNaN(${stored[0]})) s.${used}++;`,
        ...stored.map((item, i) => `${item} = ${keys[i]};`),
        'return slot;',
      ]),
      '',
      ...braces(`function ${rehash}(s)`, [
        `const { ${old.join(', ')} } = s;`,
        `const length = ${this.context.call('slotsFor', `1.5 * ${this.#cells.field}.reduce((count, cell) => (cell === 0 ? count : count + 1), 0)`)};`,
        ...this.#arrays('length').map(([field, array]) => `s.${field} = ${array};`),
        `s.${used} = 0;`,
        ...braces(`for (let from = 0; from < ${this.#cells.field}.length; from++)`, [
          `if (${this.#cells.field}[from] === 0) continue;`,
          `const to = ${claim}(s, ${this.#keys.map(({ field }) => `${field}[from]`).join(', ')});`,
          ...this.#values.map(({ field }) => `s.${field}[to] = ${field}[from];`),
        ]),
      ]),
    ];
  }

  #defineUndo(log: () => Lines): Lines {
    const { addressing } = this.store;
    const objects = this.#values.filter(({ array }) => array === 'Array');
    const saved = (i: number): string => `s.trail[${offset(i)}]`;
    const slot = {
      single: '0',
      dense: saved(0),
      hashed: `${this.#name('claim')}(s, ${this.#keys.map((_, i) => saved(i)).join(', ')})`,
    };
    const first = addressing === 'dense' ? 1 : this.#keys.length;
    return [
      '',
      ...braces(`function ${this.#name('save')}(s, slot)`, [
        ...log(),
        ...objects.map(({ field }) => `s.held.push(s.${field}[slot]);`),
      ]),
      '',
      ...braces(`function ${this.#name('restore')}(s, top)`, [
        `const slot = ${slot[addressing]};`,
        ...this.#numbers().map(({ field }, i) => `s.${field}[slot] = ${saved(first + i)};`),
        ...objects.toReversed().map(({ field }) => `s.${field}[slot] = s.held.pop();`),
      ]),
    ];
  }
}
