import type { Collector } from '../collector.js';
import { counted } from '../error.js';
import type { Cells } from '../lines/cells.js';
import type { Line, LineReader } from '../lines/line.js';
import { readWeight } from '../lines/numbered.js';
import { isNumeric } from '../numbers.js';
import { noteIfCounts, settleSize } from './declared-size.js';
import { EdgeQueue } from './edge-queue.js';
import type { Layout } from './layout.js';
import { RowSplitter, WHITE_SPACE } from './row-splitter.js';
import { cellsOf, isMarked } from './sample.js';

/** Reads the rows of a table whose layout is known. */
export class EdgeRows implements LineReader {
  readonly #layout: Layout;
  readonly #out: Collector;
  readonly #splitter: RowSplitter;
  readonly #queue: EdgeQueue;
  /** The weight's column, which a table without a header may reveal only far down. */
  #weight: number;
  #width: number;

  constructor(layout: Layout, out: Collector) {
    this.#layout = layout;
    this.#out = out;
    this.#splitter = new RowSplitter(layout.delimiter);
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
    if (splitter.push(line)) this.#row(splitter.cells);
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

  #row(cells: Cells): void {
    const { source, target, header, numbers } = this.#layout;
    if (cells.isEmpty(source) || cells.isEmpty(target)) {
      this.#incompleteRow(cells);
      return;
    }
    if (cells.count > this.#width && !this.#admitsLongRow(cells)) return;
    if (header && this.#repeatsHeader(cells, header)) return;
    this.#queue.push(
      this.#keyOf(cells, source, 'r'),
      this.#keyOf(cells, target, 'c'),
      readWeight(this.#out, cells, this.#weight, numbers),
    );
  }

  #keyOf(cells: Cells, column: number, side: string): number {
    const { nodes } = this.#out;
    if (!this.#layout.twoSided)
      return nodes.keyOf(cells.text, cells.starts[column], cells.ends[column]);
    const name = side + cells.at(column);
    return nodes.keyOf(name, 0, name.length);
  }

  #incompleteRow(cells: Cells): void {
    if (cells.all().every((cell) => cell === '')) return;
    const role = cells.isEmpty(this.#layout.source) ? 'source' : 'target';
    this.#out.reject(
      `the row has no ${role}, so it is cut short or is no edge; leave such rows out with \`skipInvalid\``,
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
    const { size, firstRow } = this.#layout;
    if (size) settleSize(size, endsInLine, this.#out);
    else noteIfCounts(firstRow, this.#out);
  }
}
