import type { Collector } from '../collector.js';
import { GraphFileError, type Place, refusal } from '../error.js';
import { weightRemedies } from '../remedies.js';
import { Cells } from './cells.js';
import type { Line, LineReader } from './line.js';
import { checkEntryCount, checkNodeCount, EdgeValues, readCount, readNode } from './numbered.js';

interface Size {
  readonly rows: number;
  readonly columns: number;
  /** The node of the first column: that of the first row, unless the matrix is not square. */
  readonly firstColumnNode: number;
  readonly entries: number;
  readonly values: EdgeValues;
  readonly place: Place;
}

const PERCENT = 37;

/** Matrix Market. Each stored entry is an edge, so a symmetric matrix is not mirrored. */
export class MatrixMarketReader implements LineReader {
  readonly #out: Collector;
  readonly #cells = new Cells();
  /** The banner's words, such as `coordinate`, `real` and `symmetric`. */
  #banner: string[] = [];
  #dense = false;
  #valued = false;
  #size: Size | undefined;
  #entries = 0;
  /** Where the next value of a dense matrix belongs. */
  #row = 0;
  #column = 0;

  constructor(out: Collector) {
    this.#out = out;
    out.format = 'mtx';
  }

  line(line: Line): void {
    const code = line.firstCode();
    if (code === PERCENT && this.#banner.length === 0 && /matrixmarket/i.test(line.toString())) {
      this.#banner = line.toString().toLowerCase().split(/\s+/);
    }
    if (code < 0 || code === PERCENT) return;
    this.#cells.splitWords(line);
    if (!this.#size) {
      this.#start();
      return;
    }
    this.#entries++;
    if (this.#dense) this.#denseEntry(this.#size);
    else this.#sparseEntry(this.#size);
  }

  #start(): void {
    const [out, cells, banner] = [this.#out, this.#cells, this.#banner];
    this.#dense = banner.includes('array');
    const rows = readCount(cells, 0, 'rows');
    const columns = readCount(cells, 1, 'columns');
    const firstColumnNode = rows === columns ? 0 : rows;
    const size = firstColumnNode + columns;
    checkNodeCount(size, cells.place(0));
    this.#row = this.#firstRow(0);
    const entries = this.#dense ? this.#denseCount(rows, columns) : readCount(cells, 2, 'entries');
    const complex = banner.includes('complex');
    if (complex && this.#dense) throw new GraphFileError('a dense complex matrix is not supported');
    this.#valued = banner.length > 0 && !banner.includes('pattern');
    const isBare = banner.includes('pattern') && !out.options.weight;
    out.directed = rows === columns && banner.includes('general');
    this.#size = {
      values: new EdgeValues(out, complex ? ['real', 'imaginary'] : isBare ? [] : ['value']),
      rows,
      columns,
      firstColumnNode,
      entries,
      place: cells.place(this.#dense ? 0 : 2),
    };

    if (rows === columns) {
      out.range = { size, first: 1 };
    } else {
      out.range = { size, first: 1, rows };
      out.note(
        'the matrix is not square, so its rows (r1, r2...) and columns (c1, c2...) are all nodes',
      );
    }
  }

  #sparseEntry({ rows, columns, firstColumnNode, values }: Size): void {
    const cells = this.#cells;
    const source = readNode(cells, 0, rows);
    const target = firstColumnNode + readNode(cells, 1, columns);
    if (this.#valued && cells.count < 3) {
      throw new GraphFileError('the entry has no value; the file may be truncated', cells.place(2));
    }
    const { options } = this.#out;
    if (
      cells.count > 2 &&
      options.weight === undefined &&
      !this.#valued &&
      this.#banner.length > 0
    ) {
      const reason = 'the banner says "pattern", but this entry has a value';
      throw refusal(reason, cells.place(2), ...weightRemedies(['value'], options));
    }
    values.add(source, target, cells, 2);
  }

  /** Values run down each column in turn. A zero is no edge, and nor is an infinite distance. */
  #denseEntry({ rows, firstColumnNode, entries, values }: Size): void {
    const cells = this.#cells;
    if (cells.count > 1 || this.#entries > entries) {
      throw new GraphFileError(`expected ${entries} values in all, one a line`, cells.place(0));
    }
    if (Number(cells.at(0)) !== 0 && !/^\+?inf/i.test(cells.at(0))) {
      const target = firstColumnNode + this.#column;
      values.add(this.#row, target, cells, 0);
    }
    if (++this.#row >= rows) this.#row = this.#firstRow(++this.#column);
  }

  /** The first row that a dense matrix stores for a column. */
  #firstRow(column: number): number {
    if (this.#banner.includes('skew-symmetric')) return column + 1;
    return this.#banner.includes('symmetric') ? column : 0;
  }

  #denseCount(rows: number, columns: number): number {
    if (this.#firstRow(1) === 0) return rows * columns;
    if (rows !== columns) {
      throw new GraphFileError('a symmetric matrix must be square', this.#cells.place(0));
    }
    const side = rows - this.#firstRow(0);
    return (side * (side + 1)) / 2;
  }

  end(): void {
    if (!this.#size) throw new GraphFileError("the file ends before the matrix's size");
    checkEntryCount(this.#out, this.#entries, this.#size.entries, this.#size.place);
  }
}
