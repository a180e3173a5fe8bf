import type { Collector } from '../collector.js';
import type { Line, LineReader } from '../lines/line.js';
import { isSif, SifReader } from '../lines/sif.js';
import { inferShape } from '../matrix/infer-shape.js';
import { MatrixRows } from '../matrix/matrix-rows.js';
import { DictionaryRows, isDictionaryRow } from './dictionary-rows.js';
import { EdgeRows } from './edge-rows.js';
import { inferLayout, type Layout } from './layout.js';
import { isMarked } from './sample.js';

/** How many rows, or failing that characters, a table's layout is told from. */
const [SAMPLE_ROWS, SAMPLE_LENGTH] = [1000, 1 << 20];
/** Of a longer preamble, only the start and the end are kept. */
const MAX_PREAMBLE = 2000;

/** Holds back a table's first lines until its layout can be told, and then streams it. */
export class TableReader implements LineReader {
  readonly #out: Collector;
  #sample: Line[] = [];
  #rowCount = 0;
  #length = 0;
  #rows: LineReader | undefined;
  /** Set once the file turns out to have an edge in each row. */
  layout: Layout | undefined;

  constructor(out: Collector) {
    this.#out = out;
  }

  /** Whether the first lines have been read and judged. */
  get isSettled(): boolean {
    return this.#rows !== undefined;
  }

  line(line: Line): void {
    if (this.#rows) this.#rows.line(line);
    else if (line.number > (this.#out.options.skipLines ?? 0)) this.#hold(line);
  }

  #hold(line: Line): void {
    this.#sample.push(line.copy());
    if (this.#isRow(line)) this.#rowCount++;
    if (this.#rowCount === 0) {
      if (this.#sample.length > MAX_PREAMBLE) this.#sample.splice(10, MAX_PREAMBLE / 2);
      return;
    }
    this.#length += line.end - line.start + 1;
    if (this.#rowCount >= SAMPLE_ROWS || this.#length >= SAMPLE_LENGTH) this.#start(false);
  }

  #isRow(line: Line): boolean {
    return line.firstCode() >= 0 && (this.#out.options.comments === false || !isMarked(line));
  }

  #start(isWhole: boolean): LineReader {
    const sample = this.#sample;
    const rows = this.#choose(sample, isWhole);
    for (const line of sample) rows.line(line);
    this.#sample = [];
    this.#rows = rows;
    return rows;
  }

  #choose(sample: readonly Line[], isWhole: boolean): LineReader {
    const out = this.#out;
    const { format } = out.options;
    if (format === 'sif') return new SifReader(sample, out);
    const first = sample.find((line) => this.#isRow(line));
    if (first && isDictionaryRow(first)) return new DictionaryRows(out);
    const shape = inferShape(sample, isWhole, out);
    if (shape) return new MatrixRows(shape, out);
    if (format === undefined && isSif(sample, out.options)) return new SifReader(sample, out);
    this.layout = inferLayout(sample, isWhole, out);
    return new EdgeRows(this.layout, out);
  }

  end(endsInLine: boolean): void {
    (this.#rows ?? this.#start(true)).end(endsInLine);
  }
}
