import type { Constraint } from '../../../program.js';
import type { Index, Table } from '../passes/share-cells.js';
import { typeAt } from '../types.js';
import { arrayOf, type Context } from './context.js';
import {
  argumentNames,
  keyViolation,
  type Request,
  type Search,
  type StorePrinter,
  type Trail,
} from './store.js';
import { braces, comment, type Lines } from './text.js';

function fieldOf({ positions }: Pick<Index, 'positions'>): string {
  return positions.length === 0 ? 'all' : `by${positions.map((i) => i + 1).join('_')}`;
}

/**
 * Prints a table. `born[row]` is the time at which a row was stored, negated once it is removed,
 * and 0 for a row that is unused.
 */
export class TablePrinter implements StorePrinter {
  readonly #word: string;
  /** The table's object in the state. */
  readonly #field: string;
  readonly #names = new Map<string, string>();
  readonly #log: (() => Lines) | undefined;

  constructor(
    private readonly store: Table,
    private readonly context: Context,
    trail: Trail,
    /** The table of another constraint with the same key, if it is ever stored. */
    private readonly tableOf: (constraint: Constraint) => TablePrinter | undefined,
  ) {
    this.#word = context.word(store.constraint);
    this.#field = context.names.fresh(`${this.#word}_table`);
    this.#log = context.undo ? trail.declare(this.#name('restore'), ['row'], false) : undefined;
  }

  #name(verb: string): string {
    const name = this.#names.get(verb) ?? this.context.names.fresh(`${verb}_${this.#word}`);
    this.#names.set(verb, name);
    return name;
  }

  #slot(positions: readonly number[], keys: readonly string[]): string {
    const field = fieldOf({ positions });
    const hashed = this.store.indexes.some(
      (index) => fieldOf(index) === field && index.addressing === 'hashed',
    );
    return hashed
      ? `${this.#name(`probe_${field}`)}(s.${this.#field}, ${keys.join(', ')})`
      : (keys[0] ?? '0');
  }

  /** The newest row with these values. Past the end of a dense index it is undefined. */
  first(positions: readonly number[], keys: readonly string[]): string {
    return `s.${this.#field}.${fieldOf({ positions })}.first[${this.#slot(positions, keys)}]`;
  }

  born(row: string): string {
    return `s.${this.#field}.born[${row}]`;
  }

  search({ positions, keys, loops, names }: Request): Search {
    const row = names.fresh(`${this.#word}_row`);
    const first = this.first(positions, keys);
    const found = { place: row, read: (position: number) => this.#read(position, row) };
    if (!loops)
      return { before: [`const ${row} = ${first};`], opening: `if (${row} > 0)`, ...found };
    const next = `s.${this.#field}.${fieldOf({ positions })}.next[${row}]`;
    return {
      before: [],
      opening: `for (let ${row} = ${first}; ${row} > 0; ${row} = ${next})`,
      ...found,
    };
  }

  #read(position: number, row: string): string {
    return `s.${this.#field}.arg${position + 1}[${row}]`;
  }

  add(_: Constraint, args: readonly string[]): string {
    return `${this.#name('add')}(${['s', ...args].join(', ')})`;
  }

  remove(row: string): Lines {
    return [`${this.#name('remove')}(s, ${row});`];
  }

  list(constraint: Constraint): Lines {
    const args = constraint.parameters.map((_, i) =>
      this.context.reveal(this.#read(i, 'row'), constraint, i),
    );
    return [
      `return ${this.context.call('liveRows', `s.${this.#field}`)}.map((row) => [${args.join(', ')}]);`,
    ];
  }

  fields(): Lines {
    const { constraint, indexes } = this.store;
    const rows = 'capacity + 2';
    const slots = (index: Index): string =>
      index.addressing === 'hashed'
        ? this.context.call('slotsFor', rows)
        : index.addressing === 'dense'
          ? 'capacity'
          : '1';
    return [
      ...comment(`A row for each ${constraint.id}.`),
      ...braces(
        `${this.#field}:`,
        [
          `born: new Float64Array(${rows}),`,
          'cursor: 1,',
          'found: 0,',
          ...constraint.parameters.map(
            (_, i) => `arg${i + 1}: new ${arrayOf(typeAt(constraint, i))}(${rows}),`,
          ),
          ...indexes.map(
            (index) =>
              `${fieldOf(index)}: ${this.context.call('createIndex', rows, slots(index), String(index.addressing === 'hashed'))},`,
          ),
        ],
        '},',
      ),
    ];
  }

  functions(): Lines {
    const { indexes } = this.store;
    return [
      ...this.#defineAdd(),
      ...this.#defineRemove(),
      ...this.#defineGrow(),
      ...indexes
        .filter(({ addressing }) => addressing === 'hashed')
        .flatMap((index) => this.#defineProbe(index)),
      ...(this.#log ? this.#defineRestore() : []),
    ];
  }

  #define(signature: string, body: Lines): Lines {
    return ['', ...braces(`function ${signature}`, [`const table = s.${this.#field};`, ...body])];
  }

  #save(): Lines {
    return this.#log ? braces('if (s.marks.length > 0)', this.#log()) : [];
  }

  #defineAdd(): Lines {
    const { context } = this;
    const { constraint, indexes } = this.store;
    const args = argumentNames(constraint);
    const checks = constraint.keys.flatMap((key) => {
      const keys = key.positions.map((i) => args[i]);
      const taken = key.constraints.flatMap(
        (other) => this.tableOf(other)?.first(key.positions, keys) ?? [],
      );
      return braces(`if (${taken.map((row) => `${row} > 0`).join(' || ')})`, [
        keyViolation(context, constraint, key),
      ]);
    });
    const links = indexes.flatMap((index) => {
      const keys = index.positions.map((i) => args[i]);
      const chains = `table.${fieldOf(index)}`;
      const prepare = {
        single: () => [],
        dense: () =>
          braces(`if (${keys[0]} >= ${chains}.first.length)`, [
            `${chains}.first = ${context.call('resize', `${chains}.first`, context.call('lengthFor', `${chains}.first`, keys[0]))};`,
          ]),
        hashed: () => [`${chains}.hashes[row] = ${context.hash(keys)};`],
      };
      return [
        ...prepare[index.addressing](),
        `${context.call('linkRow', chains, this.#slot(index.positions, keys), 'row')};`,
      ];
    });
    // A removed row may be restored for as long as a mark is open.
    const pinned = this.#log ? 's.marks.length > 0 ? Infinity : s.pinned' : 's.pinned';
    return this.#define(this.add(constraint, args), [
      ...checks,
      'let row;',
      `while ((row = ${context.call('freeRow', 'table', pinned)}) === 0) ${this.#name('grow')}(s);`,
      'table.born[row] = ++s.clock;',
      ...args.map((arg) => `table.${arg}[row] = ${arg};`),
      ...links,
      ...this.#save(),
      'return row;',
    ]);
  }

  #slotOfRow({ positions }: Index): string {
    return this.#slot(
      positions,
      positions.map((i) => `table.arg${i + 1}[row]`),
    );
  }

  #unlinks(): Lines {
    return this.store.indexes.map((index) => {
      const chains = `table.${fieldOf(index)}`;
      return index.addressing === 'hashed'
        ? `${this.context.call('unlinkHashedRow', chains, 'row')};`
        : `${this.context.call('unlinkRow', chains, this.#slotOfRow(index), 'row')};`;
    });
  }

  #defineRemove(): Lines {
    return this.#define(`${this.#name('remove')}(s, row)`, [
      'table.born[row] *= -1;',
      ...this.#unlinks(),
      ...this.#save(),
    ]);
  }

  #defineGrow(): Lines {
    const { constraint, indexes } = this.store;
    return this.#define(`${this.#name('grow')}(s)`, [
      'const length = Math.max(2 * table.born.length, 16);',
      ...['born', ...argumentNames(constraint)].map(
        (field) => `table.${field} = ${this.context.call('resize', `table.${field}`, 'length')};`,
      ),
      ...indexes.map(
        (index) => `${this.context.call('growIndex', `table.${fieldOf(index)}`, 'length')};`,
      ),
    ]);
  }

  /** The slot of the chain with these values, or the empty slot where it would go. */
  #defineProbe(index: Index): Lines {
    const keys = index.positions.map((i) => `arg${i + 1}`);
    const same = keys.map((key) => `table.${key}[row] === ${key}`).join(' && ');
    return [
      '',
      ...braces(`function ${this.#name(`probe_${fieldOf(index)}`)}(table, ${keys.join(', ')})`, [
        `const { first } = table.${fieldOf(index)};`,
        'const mask = first.length - 1;',
        ...braces(
          `for (let slot = ${this.context.hash(keys)} & mask; ; slot = (slot + 1) & mask)`,
          ['const row = first[slot];', `if (row === 0 || (${same})) return slot;`],
        ),
      ]),
    ];
  }

  /** The latest change to a row was to add it if it is there now, and otherwise to remove it. */
  #defineRestore(): Lines {
    const relinks = this.store.indexes.map(
      (index) =>
        `${this.context.call('relinkRow', `table.${fieldOf(index)}`, this.#slotOfRow(index), 'row')};`,
    );
    return this.#define(`${this.#name('restore')}(s, top)`, [
      'const row = s.trail[top];',
      ...braces(
        'if (table.born[row] > 0)',
        ['table.born[row] = 0;', ...this.#unlinks()],
        '} else {',
      ),
      ...braces('', ['table.born[row] *= -1;', ...relinks]).slice(1),
    ]);
  }
}
