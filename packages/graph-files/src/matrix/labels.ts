import type { Collector } from '../collector.js';
import { GraphFileError, quote } from '../error.js';
import type { Line } from '../lines/line.js';
import { fold } from '../names.js';
import { detach } from '../node-table.js';
import type { Shape } from './infer-shape.js';

/** A label without what R does to the names of columns, where `2-a` becomes `X2.a`. */
export function labelKey(label: string): string {
  const bare = label.replace(/^X(?=\d)/, '');
  return Number.isFinite(Number(bare)) ? String(Number(bare)) : fold(bare);
}

/** Gives each row of a matrix its node. The node of a column is its position. */
export class Labels {
  /** Each node's name, if it has one yet. */
  readonly names: (string | undefined)[] = [];
  readonly #out: Collector;
  readonly #header: readonly string[];
  /** The column of each label in the header, if rows are to be matched to columns by them. */
  readonly #columnOf: Map<string, number> | undefined;
  readonly #taken = new Set<string>();
  readonly #rowed = new Set<number>();
  #inOrder = true;

  readonly #shifted: boolean;

  constructor({ names: header, labelsAgree: byLabel, labels, shifted }: Shape, out: Collector) {
    this.#out = out;
    this.#shifted = shifted;
    this.#header = header ?? [];
    if (header && (byLabel || labels === 'none'))
      this.names = header.map((name) => this.#distinct(name));
    const keyed = this.#header.map((name, column) => [labelKey(name), column] as const);
    const exact = this.#header.map((name, column) => [`=${name}`, column] as const);
    this.#columnOf = byLabel ? new Map([...keyed, ...exact]) : undefined;
  }

  nodeOf(row: number, label: string | undefined, line: Line): number {
    if (label === undefined) return row;
    if (!this.#columnOf) {
      if (label !== '') this.names[row] = this.#distinct(label);
      return row;
    }
    const inPlace = row < this.#header.length && labelKey(this.#header[row]) === labelKey(label);
    const exact = this.#header[row] === label ? row : this.#columnOf.get(`=${label}`);
    const column = exact ?? (inPlace ? row : this.#columnOf.get(labelKey(label)));
    const node = column ?? this.#stranger(row, label, line);
    if (this.#rowed.has(node)) {
      throw new GraphFileError(`the matrix has a second row for ${quote(label)}`, line.place());
    }
    this.#rowed.add(node);
    this.#inOrder &&= node === row;
    if (this.#header[node] !== label) this.names[node] = this.#distinct(label);
    return node;
  }

  /** The node of a row that no column is named after. */
  #stranger(row: number, label: string, line: Line): number {
    const size = this.#header.length;
    if (this.#inOrder && !this.#shifted) {
      this.#out.note(
        `the row ${quote(label)} was matched with the column ${quote(this.#header[row])} by its position`,
      );
      return row;
    }
    // Without its diagonal, a triangle has one label that is only a row's, and one only a column's.
    if (this.#shifted && this.names.length === size && (row === 0 || row === size - 1)) return size;
    throw new GraphFileError(`no column of the matrix is called ${quote(label)}`, line.place());
  }

  /** PHYLIP cuts names short, so that they may repeat. */
  #distinct(label: string): string {
    const base = detach(label).normalize('NFC');
    let name = base;
    for (let count = 2; this.#taken.has(name); count++) name = `${base} (${count})`;
    if (name !== base && this.#taken.size > 0) {
      this.#out.note(
        'labels that repeat were numbered, as in "name (2)", to keep their nodes apart',
      );
    }
    this.#taken.add(name);
    return name;
  }
}
