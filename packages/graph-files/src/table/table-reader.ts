import type { Collector } from '../collector.js';
import type { Line, LineReader } from '../lines/line.js';
import { DictionaryRows, isDictionaryRow } from './dictionary-rows.js';
import { EdgeRows } from './edge-rows.js';
import { inferLayout } from './layout.js';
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

  constructor(out: Collector) {
    this.#out = out;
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
    const [out, sample] = [this.#out, this.#sample];
    const first = sample.find((line) => this.#isRow(line));
    const rows =
      first && isDictionaryRow(first)
        ? new DictionaryRows(out)
        : new EdgeRows(inferLayout(sample, isWhole, out), out);
    for (const line of sample) rows.line(line);
    this.#sample = [];
    this.#rows = rows;
    return rows;
  }

  end(endsInLine: boolean): void {
    (this.#rows ?? this.#start(true)).end(endsInLine);
  }
}
