import type { Collector } from '../collector.js';
import { counted } from '../error.js';
import type { EdgeDetails } from '../graph.js';
import type { Cells } from '../lines/cells.js';
import type { Line, LineReader } from '../lines/line.js';
import { readWeight } from '../lines/numbered.js';
import { SIDES } from '../node-names.js';
import { isNumeric, type NumberReader } from '../numbers.js';
import { settleSize } from './declared-size.js';
import { EdgeQueue } from './edge-queue.js';
import { type Layout, numbersFor } from './layout.js';
import { RowSplitter, WHITE_SPACE } from './row-splitter.js';
import { cellsOf, isMarked } from './sample.js';
import { swallowedRows } from './stray-quotes.js';
import { rowMaker } from './table-row.js';

/** Reads the rows of a table whose layout is known. */
export class EdgeRows implements LineReader {
  readonly #layout: Layout;
  readonly #out: Collector;
  readonly #splitter: RowSplitter;
  readonly #queue: EdgeQueue;
  readonly #numbers: NumberReader;
  /** What stands before the names in the source's and the target's column, if anything. */
  readonly #prefixes: readonly string[];
  /** Whether a node's name is just its cell. */
  readonly #plain: boolean;
  readonly #missing: readonly string[] | undefined;
  /** Set if the details of rows are wanted. */
  readonly #makeRow: ((text: string, quotes: boolean) => EdgeDetails) | undefined;
  /** The weight's column, which a table without a header may reveal only far down. */
  #weight: number;
  #width: number;

  constructor(layout: Layout, out: Collector) {
    this.#layout = layout;
    this.#out = out;
    this.#splitter = new RowSplitter(layout.delimiter, out.options.quotes);
    const { bipartite, missing } = out.options;
    this.#numbers = numbersFor(layout.delimiter, layout.mark);
    this.#prefixes = bipartite ? SIDES : layout.twoSided ? ['r', 'c'] : ['', ''];
    this.#plain = this.#prefixes[0] === '' && layout.scopes.every((scope) => scope < 0);
    this.#missing = missing === undefined ? undefined : [missing].flat();
    const keys = layout.key >= 0;
    const wanted = { none: false, keys, attributes: keys || layout.others.length > 0, rows: true };
    this.#makeRow = wanted[out.detail] ? rowMaker(layout) : undefined;
    this.#queue = new EdgeQueue(out);
    this.#weight = layout.weight;
    this.#width = layout.width;
  }

  line(line: Line): void {
    if (line.number < this.#layout.firstLine) return;
    const splitter = this.#splitter;
    if (!splitter.isOpen) {
      const code = line.firstCode();
      if (code < 0 || (isMarked(line, code) && this.#isComment(line))) return;
    }
    if (!splitter.push(line)) return;
    if (splitter.spanning === undefined) this.#row(splitter.cells);
    else this.#spanningRow(splitter.spanning);
  }

  #spanningRow(text: string): void {
    const { cells } = this.#splitter;
    this.#splitter.spanning = undefined;
    const lines = this.#out.options.quotes
      ? undefined
      : swallowedRows(text, cells.line, this.#layout, this.#out);
    if (!lines) this.#row(cells, text);
    for (const line of lines ?? []) {
      cells.splitAt(line, this.#layout.delimiter.charCodeAt(0), false);
      this.#row(cells, undefined, false);
    }
  }

  /** Under a plain header, a full row such as `#cats,#dogs,3` is about hashtags. */
  #isComment(line: Line): boolean {
    const { comments } = this.#out.options;
    if (comments !== undefined) return comments;
    const { delimiter, header, source, target, width } = this.#layout;
    const text = line.toString().trim();
    if (!/^[#%][^\s#%]/.test(text)) return true;
    const cells = cellsOf(text, delimiter);
    if (cells.length <= Math.max(source, target) || cells.length > width) return true;
    if (header && cells[1] === header[1]) return true;
    const isEdge = header !== undefined && delimiter !== WHITE_SPACE;
    if (isEdge) {
      this.#out.note('rows that start with # or % were read as edges; skip them with `comments`');
    } else if (cells.length === width) {
      this.#out.note('rows that start with # or % were skipped; read them with `comments: false`');
    }
    return !isEdge;
  }

  /** `text` is the row's if it spans lines. */
  #row(cells: Cells, text?: string, quotes = this.#out.options.quotes !== false): void {
    const { source, target, header } = this.#layout;
    if (this.#missing && this.#isUnmatched(cells, this.#missing)) return;
    if (cells.isEmpty(source) || cells.isEmpty(target)) {
      this.#incompleteRow(cells);
      return;
    }
    if (cells.count > this.#width && !this.#admitsLongRow(cells)) return;
    if (header && this.#repeatsHeader(cells, header)) return;
    this.#queue.push(
      this.#keyOf(cells, source, 0),
      this.#keyOf(cells, target, 1),
      readWeight(this.#out, cells, this.#weight, this.#numbers),
      this.#makeRow?.(text ?? cells.line.toString(), quotes),
    );
  }

  #keyOf(cells: Cells, column: number, side: number): number {
    const { nodes } = this.#out;
    if (this.#plain) return nodes.keyOf(cells.text, cells.starts[column], cells.ends[column]);
    const scope = this.#layout.scopes[side];
    const name = `${this.#prefixes[side]}${scope < 0 ? '' : `${cells.at(scope)}:`}${cells.at(column)}`;
    return nodes.keyOf(name, 0, name.length);
  }

  #addNode(cells: Cells, column: number, side: number): void {
    const key = this.#keyOf(cells, column, side);
    this.#queue.push(key, key, Number.NaN);
  }

  /** Takes a row with an end that stands for no node, and adds its other end. */
  #isUnmatched(cells: Cells, missing: readonly string[]): boolean {
    const columns = [this.#layout.source, this.#layout.target];
    const absent = columns.map((column) => missing.includes(cells.at(column)));
    if (!absent.includes(true)) return false;
    for (const [side, column] of columns.entries()) {
      if (!absent[side] && !cells.isEmpty(column)) this.#addNode(cells, column, side);
    }
    this.#out.counts.unmatched++;
    return true;
  }

  #incompleteRow(cells: Cells): void {
    if (cells.all().every((cell) => cell === '')) return;
    // A target that is written as "" is no accident: it is how a lone node is written.
    const { source, target } = this.#layout;
    const quoted = target < cells.count && /,"",?,?$/.test(`${cells.line}`);
    if (quoted && cells.all().every((cell, column) => (cell === '') !== (column === source))) {
      this.#addNode(cells, source, 0);
      return;
    }
    const role = cells.isEmpty(this.#layout.source) ? 'source' : 'target';
    this.#out.reject(
      `the row has no ${role}, so it is cut short or is no edge; leave such rows out with \`skipInvalid\`, or keep their one node with \`missing: ""\``,
      () => cells.place(this.#layout[role]),
    );
  }

  #admitsLongRow(cells: Cells): boolean {
    let extra = this.#width;
    while (extra < cells.count && cells.isEmpty(extra)) extra++;
    if (extra === cells.count) return true;
    const { header, delimiter } = this.#layout;
    const out = this.#out;
    if (!header && this.#width === 2 && cells.count === 3 && isNumeric(cells.at(2))) {
      this.#width = 3;
      out.candidates = ['3'];
      if (out.options.weight === undefined) [this.#weight, out.weightName] = [2, '3'];
      out.columns &&= { ...out.columns, names: ['1', '2', '3'], weight: out.weightName };
      return true;
    }
    const mark = delimiter === WHITE_SPACE ? 'space' : JSON.stringify(delimiter);
    const norm = header ? 'the header has' : 'those above have';
    out.reject(
      `the row has ${counted(cells.count, 'cell')} where ${norm} ${this.#width}; put quotes around ` +
        `a cell that holds a ${mark}, or leave such rows out with \`skipInvalid\``,
      () => cells.place(extra),
    );
    return false;
  }

  /** Files that were joined end to end repeat their header. */
  #repeatsHeader(cells: Cells, header: readonly string[]): boolean {
    const { source } = this.#layout;
    const repeats =
      cells.ends[source] - cells.starts[source] === header[source].length &&
      cells.text.startsWith(header[source], cells.starts[source]) &&
      header.every((name, column) => cells.at(column) === name);
    if (repeats) this.#out.note('ignored rows that repeat the header');
    return repeats;
  }

  end(endsInLine: boolean): void {
    this.#splitter.end();
    this.#queue.flush();
    const out = this.#out;
    const { size, firstRow, mark, width } = this.#layout;
    if (size?.nodes === undefined) out.top = { promise: size, firstRow };
    else settleSize(size.nodes, size, out);
    out.endsInLine = endsInLine;
    out.drifted = this.#numbers.mark !== mark || this.#width !== width;
  }
}
