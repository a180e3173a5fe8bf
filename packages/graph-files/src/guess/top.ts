import { quoteAll, refusal, remedy } from '../error.js';
import { cellsOf, WHITE_SPACE } from '../lines/row-splitter.js';
import { fold, words } from '../names.js';
import { isMissing, isNumeric } from '../numbers.js';
import type { ReadOptions } from '../options.js';
import { namedEnds } from './end-names.js';
import { areRowNumbers, mostlyNumeric, type Row, shapeOf, usualWidth, valuesOf } from './sample.js';

/** The top of a table, taken apart. */
export interface Top {
  /** The rows above the table that are not comments. */
  readonly titles: readonly Row[];
  readonly header: Row | undefined;
  readonly data: readonly Row[];
}

/** How many rows may stand above a header. */
const MAX_TITLES = 30;

/** Words for kinds of thing, which name columns far more often than nodes. */
const COLUMN_WORD =
  /^(id|name|node|vertex|label|type|user|item|person|member|group|author|paper|actor|movie|film|hero|comic|character|book|city|country|airport|station|gene|protein|drug|disease|company|product|customer|student|course|word|tag|term|event|organization|team|player|friend|employee|manager|package|dependency|plant|pollinator|species|host|source|target)s?$/;

/** Words that mark a title, where it has as many words as the table has columns. */
const TITLE_WORDS = /\b(graph|network|data|dataset|edges|list|of|the)\b/i;

/** How other languages start a comment. Above numbered nodes, that is no name. */
const FOREIGN_COMMENT = /^(\/\/|--|[;!*])/;

/** A sign that a first row with no certain names is a header, or is an edge. */
interface HeaderClue {
  readonly name: string;
  readonly isHeader: boolean;
  readonly test: (cells: readonly string[], below: readonly Row[]) => boolean;
}

/** The first that holds decides. */
const HEADER_CLUES: readonly HeaderClue[] = [
  {
    name: 'a blank above the names of the rows',
    isHeader: true,
    test: ([corner, ...names], below) =>
      corner === '' &&
      names.length > 1 &&
      new Set(valuesOf(below, 0)).size === below.length &&
      (areRowNumbers(valuesOf(below, 0)) || names.every(isNumeric) || !names.some(isNumeric)),
  },
  {
    name: 'two names and a run of numbers, such as years',
    isHeader: true,
    test: ([a, b, ...run], below) =>
      run.length > 1 &&
      ![a, b].some(isNumeric) &&
      !recurs([a, b], below) &&
      run.every(
        (cell, i) => /^([01]|\d{4})$/.test(run[0]) && cell === String(Number(run[0]) + i),
      ) &&
      run[0] !== '1',
  },
  { name: 'a number', isHeader: false, test: (cells) => cells.some(isNumeric) },
  {
    name: 'a column called weight',
    isHeader: true,
    test: (cells) => cells.map(fold).includes('weight'),
  },
  {
    name: 'a name that recurs',
    isHeader: false,
    test: (cells, below) =>
      recurs(cells.slice(0, 2), below) ||
      below.some(
        (row) => row.cells[2] === cells[0] || (row.cells[1] === cells[1] && cells.length === 3),
      ),
  },
  {
    name: 'a word above numbers',
    isHeader: true,
    test: (cells, below) =>
      cells.some(
        (cell, i) => !isMissing(cell) && !/^nan$/i.test(cell) && mostlyNumeric(valuesOf(below, i)),
      ),
  },
  {
    name: 'letters or codes like those below',
    isHeader: false,
    test: (cells, below) =>
      cells
        .slice(0, 2)
        .every((cell, i) =>
          valuesOf(below, i).some((other) =>
            cell.length === 1
              ? other.length === 1
              : /\d/.test(cell) &&
                shapeOf(other) === shapeOf(cell) &&
                (!namedEnds(cells) || words(other)[0] === words(cell)[0]),
          ),
        ),
  },
  {
    name: 'no row below',
    isHeader: false,
    test: (cells, below) => below.length === 0 && (cells[0].length === 1 || !namedEnds(cells)),
  },
  { name: 'paired names', isHeader: true, test: (cells) => namedEnds(cells) !== undefined },
  {
    name: 'words for kinds of thing',
    isHeader: true,
    test: (cells) =>
      cells.filter((cell) => words(cell).some((word) => COLUMN_WORD.test(word))).length >= 2,
  },
  {
    name: 'a word above codes',
    isHeader: true,
    test: (cells, below) =>
      cells.some(
        (cell, i) =>
          !/\d/.test(cell) &&
          below.length > 2 &&
          below.every((row) => /\d/.test(row.cells[i] ?? '')),
      ),
  },
];

/** Tells titles, header and data apart. */
export function guessTop(all: readonly Row[], delimiter: string, options: ReadOptions): Top {
  const rows = all.filter(({ commented }) => !commented);
  const { header: told } = options;
  const named = told === false ? -1 : namedHeaderIndex(rows);
  const start =
    named >= 0 ? named : Math.max(titleCount(rows, delimiter, options), rowsAboveMarkedHeader(all));
  const titles = rows.slice(0, start);
  const [first, ...rest] = rows.slice(start);
  const headless = { titles, header: undefined, data: rows.slice(start) };
  if (told === false) return headless;
  if (named < 0) {
    const comments = all.filter(
      (row) => row.commented && (!first || row.line.number < first.line.number),
    );
    const header = commentedHeader(comments, headless.data, delimiter, options);
    if (header) return { ...headless, header };
  }
  if (!first || !(named >= 0 || told || isHeader(first, rest, options))) return headless;
  return { titles, header: alignHeader(first, rest), data: rest };
}

function isHeader({ cells, line }: Row, below: readonly Row[], options: ReadOptions): boolean {
  if (namesOption(cells, options)) return true;
  const clue = HEADER_CLUES.find(({ test }) => test(cells, below));
  if (clue || cells.length < 2) return clue?.isHeader ?? false;
  throw refusal(
    `the first row, ${quoteAll(cells)}, may be a header or an edge`,
    line.place(),
    remedy({ header: true }, 'it names the columns'),
    remedy({ header: false }, 'it is an edge'),
  );
}

/** The row that names a source and a target beyond doubt, or -1. */
function namedHeaderIndex(rows: readonly Row[]): number {
  const { width } = usualWidth(rows);
  let fullRows = 0;
  for (const [index, { cells }] of rows.slice(0, MAX_TITLES).entries()) {
    const ends = namedEnds(cells);
    // TNTP quotes an older header among its metadata, in angle brackets.
    if (
      cells[0].startsWith('<') &&
      rows.slice(index + 1, index + 4).some((row) => row.cells[0].startsWith('~'))
    )
      continue;
    if (ends?.certain && cells.length >= width - 1) {
      // In a network of words, "from to 12" is an edge.
      const isEdge = index > 0 && (cells.some(isNumeric) || recurs(cells, rows.slice(0, index)));
      if (!isEdge && !(cells.some(isNumeric) && recurs(cells.slice(0, 2), rows.slice(1))))
        return index;
    }
    if (cells.length >= width && ++fullRows > 5) break;
  }
  return -1;
}

/** How many rows of text stand above a header such as `#node1,node2`. */
function rowsAboveMarkedHeader(all: readonly Row[]): number {
  const top = all.slice(0, 6);
  const index = top.findIndex(
    ({ cells, commented, line }) =>
      commented && /^#\w/.test(`${line}`) && cells.length > 2 && namedEnds(cells),
  );
  const above = top.slice(0, Math.max(0, index)).filter(({ commented }) => !commented);
  const isText = ({ cells }: Row): boolean =>
    !cells.some(isNumeric) && !recurs(cells, all.slice(index));
  return above.every(isText) ? above.length : 0;
}

/** How many rows at the top have another shape than the table. */
function titleCount(rows: readonly Row[], delimiter: string, options: ReadOptions): number {
  const spaced = delimiter === WHITE_SPACE;
  const { width } = usualWidth(rows);
  const numericEnds = [0, 1].every((column) =>
    mostlyNumeric(valuesOf(rows.slice(rows.length >> 1), column)),
  );
  const isTitle = ({ cells }: Row, index: number): boolean => {
    const below = rows.slice(index + 1);
    if (below.length === 0) return false;
    if (numericEnds && FOREIGN_COMMENT.test(cells[0])) return true;
    if (cells.filter((cell) => cell !== '').length < 2)
      return width >= 2 && !recurs(cells, below, true);
    if (recurs(cells.slice(0, 2), below) || isNumeric(cells[0])) return false;
    if (cells.length === width) {
      if (spaced && numericEnds && TITLE_WORDS.test(cells.join(' '))) return true;
      return (
        !options.header &&
        !namesOption(cells, options) &&
        isWideTitle(rows[index], below, delimiter)
      );
    }
    if (`${rows[index].line}`.startsWith('"') && hasRowNames(cells, below)) return false;
    // The last cells of delimited rows may be empty, so a header may be longer than they are.
    if (!spaced && cells.length > width) return false;
    if (below.slice(0, 5).some((row) => row.afterBlank)) {
      return cells.length < width || !cells.slice(2).some(isNumeric);
    }
    // "Roads by length, 2019" has words where the rows below have none.
    const isPhrase = (row: readonly string[]): boolean => row[0].includes(' ');
    const standsOut = below.every((row) => row.cells.length > cells.length && !isPhrase(row.cells));
    return numericEnds || (standsOut && isPhrase(cells) && !namedEnds(cells));
  };
  return Math.max(
    0,
    rows.slice(0, MAX_TITLES).findIndex((row, index) => !isTitle(row, index)),
  );
}

/** Whether a row with as many cells as the table's stands above the header, or is a phrase that ends in a year. */
function isWideTitle({ cells, line }: Row, below: readonly Row[], delimiter: string): boolean {
  const namesColumns = (row: readonly string[]): boolean =>
    !row.some(isNumeric) && (namedEnds(row) !== undefined || row.map(fold).includes('weight'));
  if (namesColumns(cells)) return false;
  const [next, ...rest] = below;
  if (
    namesColumns(next.cells) &&
    next.cells.some((_, column) => mostlyNumeric(valuesOf(rest, column)))
  )
    return true;
  const isDated = (row: Row['line']): boolean => /\s(19|20)\d\d\s*$/.test(`${row}`);
  const isPhrase =
    delimiter !== WHITE_SPACE || next.afterBlank || /^\p{Lu}\p{Ll}+,? \p{Ll}/u.test(`${line}`);
  const isSetOff = next.afterBlank && TITLE_WORDS.test(`${line}`) && !cells.some(isNumeric);
  return isSetOff || (isPhrase && isDated(line) && !below.some((row) => isDated(row.line)));
}

/** Whether one of some cells turns up again in the first two columns. */
function recurs(cells: readonly string[], rows: readonly Row[], namesOnly = false): boolean {
  const sought = new Set(cells.filter((cell) => cell !== '' && !(namesOnly && isNumeric(cell))));
  return rows.some((row) => sought.has(row.cells[0]) || sought.has(row.cells[1]));
}

/** A comment above the data that names its columns, as in `#node1,node2,score`. */
function commentedHeader(
  comments: readonly Row[],
  data: readonly Row[],
  delimiter: string,
  options: ReadOptions,
): Row | undefined {
  const { width } = usualWidth(data);
  for (const comment of comments.slice(-MAX_TITLES).reverse()) {
    const text = comment.line.toString();
    const isProse = delimiter === WHITE_SPACE || comment.cells.length === 1;
    const cells = isProse ? cellsOf(text.replace(/^[\s#%]+/, ''), WHITE_SPACE) : comment.cells;
    const ends = namedEnds(cells);
    const fits =
      cells.length === width ||
      (ends && width === 0) ||
      (ends?.certain && !isProse && cells.length > width);
    if (
      !fits ||
      (cells[0] === '' && !ends) ||
      cells.some(isNumeric) ||
      recurs(cells.slice(0, 2), data)
    )
      continue;

    const tight = /^\s*[#%][^\s#%]/.test(text);
    const endsLead = ends !== undefined && ends.source + ends.target === 1;
    const isLast = comment === comments.at(-1);
    // Prose such as "# from Rome to Pisa" is no header, and nor is "# Roads, by length".
    const plausible = isProse
      ? endsLead || (tight && ends)
      : ends || (isLast && (delimiter === '\t' || !text.includes(`${delimiter} `)));
    if (plausible || namesOption(cells, options) || (isLast && tight && options.header)) {
      return { ...comment, cells };
    }
  }
  return undefined;
}

/** Whether a row has a column name that the user gave. */
function namesOption(cells: readonly string[], options: ReadOptions): boolean {
  return [options.weight, options.source, options.target].some(
    (name) => typeof name === 'string' && !isNumeric(name) && cells.map(fold).includes(fold(name)),
  );
}

/** Whether rows start with a quoted name of their own, for which R leaves no cell in the header. */
function hasRowNames(header: readonly string[], data: readonly Row[]): boolean {
  const isNamed = ({ cells, line }: Row): boolean =>
    cells.length === header.length + 1 && `${line}`.startsWith('"');
  return (
    header.length > 1 &&
    data.length > 0 &&
    data.every(isNamed) &&
    new Set(valuesOf(data, 0)).size === data.length
  );
}

function alignHeader(header: Row, data: readonly Row[]): Row {
  const { cells } = header;
  // Without R's quotes, it may as well be the last column that has no name.
  const isNumbered =
    cells.length > 2 &&
    data.length > 5 &&
    data.every((row, i) => row.cells.length === cells.length + 1 && row.cells[0] === String(i + 1));
  return isNumbered || hasRowNames(cells, data) ? { ...header, cells: ['', ...cells] } : header;
}
