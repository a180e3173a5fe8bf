import { extensionOf } from '../detect-format.js';
import { GraphFileError } from '../error.js';
import type { Line } from '../lines/line.js';
import { isNumeric } from '../numbers.js';
import type { ReadOptions } from '../options.js';
import { namedEnds } from './end-names.js';
import { WHITE_SPACE } from './row-splitter.js';
import { type Row, sampleRows, usualWidth } from './sample.js';

/** In order of preference: the rarer a character is in text, the more its presence means. */
const DELIMITERS = ['\t', ';', '|', ','];
/** The rows that are looked at, and how far down among them a header may be. */
const [ROWS, TOP] = [200, 30];

interface Candidate {
  readonly delimiter: string;
  readonly rows: readonly Row[];
  /** Whether it reveals a header that names a source and a target. */
  readonly named: boolean;
  /** How many rows it splits at all. */
  readonly split: number;
  /** The usual number of cells in those rows, and how many have it. */
  readonly width: number;
  readonly count: number;
}

export function chooseDelimiter(lines: readonly Line[], options: ReadOptions): string {
  const { delimiter, format } = options;
  if (delimiter !== undefined) return delimiter;
  if (format === 'tsv') return '\t';
  if (format === 'edgelist') return WHITE_SPACE;

  const words = assess(lines, WHITE_SPACE, options);
  const candidates = DELIMITERS.map((each) => assess(lines, each, options)).filter(
    (each) => each.split > 0 && (each.named || 2 * each.split >= each.rows.length),
  );
  const [best, second] = candidates
    .filter((each) => !isIllusion(each, candidates, words, options))
    .sort((a, b) => Number(b.named) - Number(a.named) || b.count - a.count);
  if (!best) return format === 'csv' ? ',' : WHITE_SPACE;
  if (!best.named && words.named && words.count > best.count) return WHITE_SPACE;

  const tied = second && second.named === best.named && second.count === best.count;
  if (!tied || best.delimiter === '\t' || best.width > second.width) return best.delimiter;
  throw new GraphFileError(
    `cells may be separated by "${best.delimiter}" or by "${second.delimiter}"; ` +
      'say which with `delimiter`',
    best.rows[0].line.place(),
  );
}

function assess(lines: readonly Line[], delimiter: string, options: ReadOptions): Candidate {
  const all = sampleRows(lines, delimiter, options);
  const plain = all.filter(({ commented }) => !commented);
  // A file may be just a header that starts with #.
  const rows = (plain.length > 0 ? plain : all.slice(-1)).slice(0, ROWS);
  const split = rows.filter(({ cells }) => cells.length > 1);
  const named = rows.slice(0, TOP).some(({ cells }) => namedEnds(cells)?.certain);
  return {
    delimiter,
    rows: split.length > 0 ? rows : [],
    named,
    split: split.length,
    ...usualWidth(split),
  };
}

/** Whether a character that splits the rows is there for another reason. */
function isIllusion(
  { delimiter, rows, named, width }: Candidate,
  all: readonly Candidate[],
  words: Candidate,
  { fileName, format }: ReadOptions,
): boolean {
  const most = (test: (row: Row) => boolean): boolean => 2 * rows.filter(test).length > rows.length;
  const isNumbers = (cell = ''): boolean => /\s/.test(cell) && cell.split(/\s+/).every(isNumeric);
  if (named && delimiter !== '\t') return false;
  // "1 2<tab>3", "1<tab>2 3" and "1 2 0,5" are three cells.
  if (most(({ cells }) => isNumbers(cells[0]) || (cells.length === 2 && isNumbers(cells[1])))) {
    return true;
  }
  if (delimiter === '\t') {
    // Runs of tabs may only line the columns up.
    const plain = rows.every(({ cells }) => cells.every((cell) => !cell.includes(' ')));
    return plain && words.count === rows.length && rows.some(({ cells }) => cells.length !== width);
  }
  if (delimiter !== ',') return false;

  const onlyDecimalCommas = rows.every(
    ({ cells, line }) => cells.length <= 1 || !/(^|\D),|,(\D|$)/.test(line.toString()),
  );
  const hasOthers = all.length > 1;
  const claimsCsv = format === 'csv' || extensionOf(fileName) === 'csv';
  const spaced = !claimsCsv && width === 2 && words.width >= 3 && words.count === words.rows.length;
  return (
    onlyDecimalCommas && (spaced || (hasOthers && most(({ cells }) => /[;\t|]/.test(cells[0]))))
  );
}
