import type { Collector } from '../collector.js';
import { ambiguity, quoteAll } from '../error.js';
import { fold, isWeightName, words } from '../names.js';
import { isMissing, isNumeric } from '../numbers.js';
import { namedEnds } from './end-names.js';
import { WHITE_SPACE } from './row-splitter.js';
import { cellsOf, isRowNumber, mostlyNumeric, type Row, usualWidth, valuesOf } from './sample.js';

/** The top of a table, taken apart. */
export interface Top {
  /** The rows above the table that are not comments. */
  readonly titles: readonly Row[];
  readonly header: Row | undefined;
  /** Whether the header is only a remark in an edge list, which leaves the third column a weight. */
  readonly remark?: boolean;
  readonly data: readonly Row[];
}

/** How many rows may stand above a header. */
const MAX_TITLES = 30;

/** Words for kinds of thing, which name columns far more often than nodes. */
const COLUMN_WORDS = new Set(
  (
    'id name node vertex weight label type user item person people member group author paper ' +
    'actor movie film hero comic character book city country airport station gene protein drug ' +
    'disease company product customer student course word term tag event organization team ' +
    'player friend employee manager package dependency plant pollinator species host source target'
  ).split(' '),
);

/** Words that mark a title, where it has as many words as the table has columns. */
const TITLE_WORDS = /\b(graph|network|data|dataset|edges|list|of|the)\b/i;

/** How other languages start a comment. Above numbered nodes, that is no name. */
const FOREIGN_COMMENT = /^(\/\/|--|[;!*])/;

/** Tells titles, header and data apart. */
export function splitTop(all: readonly Row[], delimiter: string, out: Collector): Top {
  const rows = all.filter(({ commented }) => !commented);
  const { header: told } = out.options;
  const named = told === false ? -1 : namedHeaderIndex(rows);
  const start =
    named >= 0 ? named : Math.max(titleCount(rows, delimiter, out), rowsAboveMarkedHeader(all));
  const titles = rows.slice(0, start);
  const [first, ...rest] = rows.slice(start);
  const headless = { titles, header: undefined, data: rows.slice(start) };
  if (told === false) return headless;

  if (named < 0) {
    const comments = all.filter(
      (row) => row.commented && (!first || row.line.number < first.line.number),
    );
    const commented = commentedHeader(comments, headless.data, delimiter, out);
    if (commented) return { ...headless, ...commented };
  }
  if (!first) return headless;
  const isHeader = named >= 0 || told || looksLikeHeader(first, rest, out);
  if (isHeader && !told && delimiter === WHITE_SPACE) refuseIfTitle(first, rest, out);
  return isHeader ? { titles, header: alignHeader(first, rest, out), data: rest } : headless;
}

/** The row that names a source and a target beyond doubt, or -1. */
function namedHeaderIndex(rows: readonly Row[]): number {
  const { width } = usualWidth(rows);
  let fullRows = 0;
  for (const [index, { cells }] of rows.slice(0, MAX_TITLES).entries()) {
    const ends = namedEnds(cells);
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
function titleCount(rows: readonly Row[], delimiter: string, out: Collector): number {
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
        !out.options.header &&
        !namesOption(cells, out) &&
        isWideTitle(rows[index], below, delimiter)
      );
    }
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

/** Whether a row with as many cells as the table's reads as a phrase, or stands above the header. */
function isWideTitle({ cells, line }: Row, below: readonly Row[], delimiter: string): boolean {
  if (namedEnds(cells) || cells.some(isWeightName)) return false;
  const [next, ...rest] = below;
  const namesColumns = namedEnds(next.cells) !== undefined || next.cells.some(isWeightName);
  const aboveNumbers = next.cells.some((_, column) => mostlyNumeric(valuesOf(rest, column)));
  if (namesColumns && aboveNumbers && !next.cells.some(isNumeric)) return true;

  const text = line.toString().trim();
  const dated =
    /\b(19|20)\d\d$/.test(text) && !below.some((row) => /\b(19|20)\d\d$/.test(`${row.line}`));
  if (cells.some(isNumeric) && !dated) return false;
  if (delimiter !== WHITE_SPACE) {
    const padded = (row: string): boolean => row.includes(`${delimiter} `);
    const worded = dated || (TITLE_WORDS.test(text) && cells.some((cell) => cell.includes(' ')));
    return worded && padded(text) && !below.some((row) => padded(`${row.line}`));
  }
  const isSentence = (row: string): boolean =>
    /^\p{Lu}\p{Ll}*,? (\p{Ll}+,? )*\p{Ll}{2,}/u.test(row);
  const standsOut =
    isSentence(text) &&
    !below.some((row) => isSentence(`${row.line}`)) &&
    (dated || TITLE_WORDS.test(text) || !cells.some(isColumnWord));
  const titled = TITLE_WORDS.test(text) && (dated || aboveNumbers || standsOut || next.afterBlank);
  return (
    titled || (standsOut && (cells.length > 2 || next.afterBlank)) || (dated && next.afterBlank)
  );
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
  out: Collector,
): Pick<Top, 'header' | 'remark'> | undefined {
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
    if (!fits || cells.some(isNumeric) || recurs(cells.slice(0, 2), data)) continue;

    const tight = /^\s*[#%][^\s#%]/.test(text);
    const endsLead = ends !== undefined && ends.source + ends.target === 1;
    const isLast = comment === comments.at(-1);
    // Prose such as "# from Rome to Pisa" is no header, and nor is "# Roads, by length".
    const plausible = isProse
      ? endsLead || (tight && ends)
      : ends || (isLast && (delimiter === '\t' || !text.includes(`${delimiter} `)));
    if (plausible || namesOption(cells, out) || (isLast && tight && out.options.header)) {
      return { header: { ...comment, cells }, remark: isProse && !tight && width === 3 };
    }
  }
  return undefined;
}

/** Whether a row has a column name that the user gave. */
function namesOption(cells: readonly string[], { options }: Collector): boolean {
  return [options.weight, options.source, options.target].some(
    (name) => typeof name === 'string' && !isNumeric(name) && cells.map(fold).includes(fold(name)),
  );
}

/** Decides about a first row that has no certain names. Says so where it is a guess. */
function looksLikeHeader({ cells }: Row, rest: readonly Row[], out: Collector): boolean {
  if (namesOption(cells, out)) return true;
  // pandas leaves the name of its index empty, and numbers the columns that have none.
  if (cells[0] === '' && cells.length > 2 && rest.length > 0 && isRowNumber(rest, 0)) return true;
  // pandas numbers the columns that have no name, as in `level_0,level_1,0,1`.
  const counts = cells.length > 3 && cells.slice(2).every((cell, i) => cell === String(i));
  if (counts && !cells.slice(0, 2).some(isNumeric) && !recurs(cells.slice(0, 2), rest)) return true;
  if (namesYears(cells) && !recurs(cells.slice(0, 2), rest)) {
    out.note(
      `the first row, ${quoteAll(cells)}, was read as a header; if it is an edge, say so with \`header: false\``,
    );
    return true;
  }
  if (cells.some(isNumeric)) {
    if (cells.length > 2 && cells.every((cell, i) => cell === String(i)) && !recurs(['0'], rest)) {
      out.note(
        'the first row, 0 1 2, was read as an edge; if it is a header, say so with `header`',
      );
    }
    return false;
  }
  if (recurs(cells.slice(0, 2), rest)) return cells.some(isWeightName);
  const aboveNumbers = (cell: string, column: number): boolean =>
    !isMissing(cell) && !/^nan$/i.test(cell) && mostlyNumeric(valuesOf(rest, column));
  if (cells.some(aboveNumbers)) return true;

  // Node1 and Node2 are names of columns unless the next row goes on with Node3.
  const [stem] = words(cells[0]);
  const sameStem = rest.some((row) => words(row.cells[0])[0] === stem);
  const paired = namedEnds(cells) !== undefined && cells[0].length > 1;
  const generic = cells.filter(isColumnWord);
  const isHeader = !sameStem && (paired || generic.length >= 2);
  const row = `the first row, ${quoteAll(cells)}, was read as`;
  if (isHeader) out.note(`${row} a header; if it is an edge, say so with \`header: false\``);
  else out.note(`${row} an edge; if it is a header, say so with \`header\``);
  return isHeader;
}

function isColumnWord(cell: string): boolean {
  return words(cell).some((word) => COLUMN_WORDS.has(word));
}

/**
 * Refuses three capitalized words above an edge list. As a title they leave the third column a
 * weight, and as a header they do not.
 */
function refuseIfTitle({ cells, line }: Row, rest: readonly Row[], { options }: Collector): void {
  const weighs = options.weight === undefined && mostlyNumeric(valuesOf(rest, 2));
  const isPhrase = /^(\p{Lu}\p{Ll}{2,} ){2}\p{Lu}\p{Ll}{2,}$/u.test(`${line}`.trim());
  const isQuantity = /^(weight|score|dist|cost|length|value|count|freq|time|capacity)/i.test(
    cells[2],
  );
  if (!weighs || !isPhrase || isQuantity || namedEnds(cells) || cells.some(isColumnWord)) return;
  throw ambiguity(
    'this line may be a title or a header',
    [
      [{ skipLines: line.number }, 'a title, above edges with weights'],
      [{ header: true }, 'a header, with no column called weight'],
    ],
    line.place(),
  );
}

/** Whether a row is two names and then a run of years, as in `country,partner,2019,2020`. */
function namesYears(cells: readonly string[]): boolean {
  const years = cells.slice(2);
  const inRun = (year: string, i: number): boolean =>
    /^(19|20)\d\d$/.test(year) && Number(year) === Number(years[0]) + i;
  return years.length > 1 && years.every(inRun) && !cells.slice(0, 2).some(isNumeric);
}

/** R leaves out the name of its column of row numbers. */
function alignHeader(header: Row, data: readonly Row[], out: Collector): Row {
  const short =
    data.length > 0 && data.every(({ cells }) => cells.length === header.cells.length + 1);
  if (!short || !isRowNumber(data, 0)) return header;
  if (!data[0].line.toString().startsWith('"')) {
    // Without R's quotes, it may as well be the last column that has no name.
    if (header.cells.length < 3 || data.length <= 5 || Number(data[0].cells[0]) !== 1)
      return header;
    out.note('the header is one cell short, so the first column was read as row numbers');
  }
  return { ...header, cells: ['', ...header.cells] };
}
