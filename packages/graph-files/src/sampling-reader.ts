import type { Collector } from './collector.js';
import { guessLayout, type Sample } from './guess/index.js';
import { isMarked, type Line, type LineReader } from './lines/line.js';
import { DictionaryRows } from './lists/dictionary-rows.js';
import { MetisReader } from './lists/metis.js';
import { LglReader, NeighbourRows } from './lists/neighbours.js';
import { MatrixRows } from './matrix/matrix-rows.js';
import type { ReadOptions } from './options.js';
import { PointRows } from './points/point-rows.js';
import { EdgeRows } from './table/edge-rows.js';

/** How many rows, or failing that characters, a layout is told from. */
const SAMPLE_ROWS = 1000;
const SAMPLE_LENGTH = 1 << 20;
/** Of a longer preamble, only the start and the end are kept. */
const MAX_PREAMBLE = 2000;

/** Holds back a file's first lines until `choose` can tell its reader from them, and then streams it. */
export function sampling(options: ReadOptions, choose: (sample: Sample) => LineReader): LineReader {
  const lines: Line[] = [];
  let rowCount = 0;
  let length = 0;
  let reader: LineReader | undefined;
  const start = (isWhole: boolean): LineReader => {
    const chosen = choose({ lines, isWhole, options });
    for (const line of lines.splice(0)) chosen.line(line);
    return chosen;
  };
  const hold = (line: Line): void => {
    lines.push(line.copy());
    if (line.firstCode() >= 0 && (options.comments === false || !isMarked(line))) rowCount++;
    if (rowCount > 0) length += line.end - line.start + 1;
    else if (lines.length > MAX_PREAMBLE) lines.splice(10, MAX_PREAMBLE / 2);
    if (rowCount >= SAMPLE_ROWS || length >= SAMPLE_LENGTH) reader = start(false);
  };
  return {
    line(line) {
      if (reader) reader.line(line);
      else if (line.number > (options.skipLines ?? 0)) hold(line);
    },
    end: () => (reader ?? start(true)).end(),
  };
}

/** The reader for a file of rows: a table, a matrix or lists of neighbours. */
export function rowReader(sample: Sample, out: Collector): LineReader {
  const layout = guessLayout(sample);
  for (const text of 'notes' in layout ? layout.notes : []) out.note(text);
  switch (layout.kind) {
    case 'table':
      return new EdgeRows(layout, out);
    case 'points':
      return new PointRows(layout, out);
    case 'matrix':
      return new MatrixRows(layout, out);
    case 'dictionaries':
      return new DictionaryRows(out);
    case 'metis':
      return new MetisReader(out);
    case 'lgl':
      return new LglReader(out);
    default:
      return new NeighbourRows(layout.kind, layout.delimiter, out);
  }
}
