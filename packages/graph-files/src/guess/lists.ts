import { refusal, remedy } from '../error.js';
import { isMarked, type Line } from '../lines/line.js';
import { cellsOf, WHITE_SPACE } from '../lines/row-splitter.js';
import { metisNeighbours } from '../lists/metis.js';
import { extensionOf } from '../names.js';
import { isNumeric } from '../numbers.js';
import { guessDelimiter } from './delimiter.js';
import { namedEnds } from './end-names.js';
import type { Sample } from './sample.js';

/** How to read a file whose lines are not plain edges. */
export interface ListLayout {
  readonly kind: 'sif' | 'adjlist' | 'metis' | 'lgl' | 'dictionaries';
  readonly delimiter: string;
  readonly notes: readonly string[];
}

type Rows = readonly (readonly string[])[];

const wordsOf = (line: Line): string[] => `${line}`.match(/\S+/g) ?? [];
const isRow = (line: Line): boolean => line.firstCode() >= 0 && !isMarked(line);

/** Tells lists of neighbours from tables: first where nothing else fits, and after matrices by their look. */
export function guessLists(
  sample: Sample,
  how: 'beyond doubt' | 'by their look',
): ListLayout | undefined {
  const { lines, options } = sample;
  const { format, fileName, source, target, header } = options;
  const extension = extensionOf(fileName);
  const layout = (kind: ListLayout['kind']): ListLayout => {
    // In SIF, tabs anywhere mean that names may hold spaces.
    const tabbed = lines.some((line) => isRow(line) && `${line}`.trim().includes('\t'));
    const delimiter =
      kind === 'adjlist' ? guessDelimiter(lines, options) : tabbed ? '\t' : WHITE_SPACE;
    return { kind, delimiter: options.delimiter ?? delimiter, notes: [] };
  };
  if (format === 'sif' || format === 'adjlist' || format === 'metis' || format === 'lgl')
    return layout(format);
  if ((format ?? source ?? target ?? header) !== undefined) return undefined;
  if (how === 'beyond doubt') {
    if (extension === 'adjlist') return layout('adjlist');
    if (isLgl(sample, extension)) return layout('lgl');
    return isMetis(sample, extension) ? layout('metis') : undefined;
  }
  const sif = layout('sif');
  const rows = lines
    .filter(isRow)
    .map((line) => cellsOf(`${line}`, sif.delimiter).filter((cell) => cell !== ''));
  return isSif(rows, extension) ? sif : undefined;
}

/** LGL: `# node`, and then a line for each neighbour, perhaps with a weight. */
function isLgl({ lines }: Sample, extension: string): boolean {
  const filled = lines.filter((line) => line.firstCode() >= 0);
  const rows = filled.filter(isRow).map(wordsOf);
  const hubs = filled.filter((line) => /^\s*#\s+\S+\s*$/.test(`${line}`));
  const fits = rows.every(
    ([name, weight = '1', more]) => !more && isNumeric(weight) && !/[,;|]/.test(name),
  );
  if (
    !fits ||
    hubs[0] !== filled[0] ||
    hubs.length === 0 ||
    hubs.length + rows.length < filled.length
  )
    return false;
  const interleaved = filled.some((line, i) => i > 0 && isMarked(line) && isRow(filled[i - 1]));
  const isNoPair = ([name, weight]: readonly string[]): boolean =>
    !weight || isNumeric(name) !== /^\d+$/.test(weight);
  if (extension === 'lgl' || (interleaved && rows.some(isNoPair))) return true;
  if (!interleaved && !hubs.some((line) => isNumeric(wordsOf(line)[1]))) return false;
  throw refusal(
    'lines such as this may be comments, or as in LGL name the node whose neighbours follow',
    hubs[0].place(),
    remedy({ format: 'lgl' }, 'they name nodes'),
    remedy({ format: 'edgelist' }, 'they are comments'),
  );
}

/** METIS: the counts of nodes and edges, and then a line for each node, whose neighbours all list it too. */
function isMetis({ lines, isWhole }: Sample, extension: string): boolean {
  const all = lines.filter((line) => !isMarked(line)).map(wordsOf);
  const [top = [], ...rows] = all.slice(
    Math.max(
      0,
      all.findIndex(({ length }) => length > 0),
    ),
  );
  if (!/^\d+ \d+( [01]{1,3}( \d+)?)?$/.test(top.join(' '))) return false;
  const [size, edges] = top.map(Number);
  const lists = rows.map((row) => metisNeighbours(top, row).map(Number));
  const entries = lists.flat();
  if (
    entries.length === 0 ||
    !entries.every((node) => Number.isInteger(node) && node >= 1 && node <= size)
  )
    return false;
  const isMutual = lists.every((list, i) =>
    list.every((node) => lists[node - 1]?.includes(i + 1) ?? !isWhole),
  );
  const isRagged = new Set(rows.map(({ length }) => length)).size > 2;
  const isShown = isWhole
    ? entries.length === 2 * edges
    : isRagged || entries.some((node) => node <= lists.length);
  return /^(graph|metis)$/.test(extension) ? isMutual || isRagged : isMutual && isShown;
}

/** SIF: a node, a relation, and then any number of nodes. */
function isSif(rows: Rows, extension: string): boolean {
  const full = rows.filter(({ length }) => length > 2);
  const hasValue = (cells: readonly string[]): boolean =>
    cells.slice(2).some((cell) => isNumeric(cell) && /[.,]\d/.test(cell));
  if (full.length === 0 || 2 * full.filter(hasValue).length > full.length) return false;
  const nodes = new Set(rows.flatMap((cells) => cells.toSpliced(1, 1)));
  const relations = new Set(full.map((cells) => cells[1]));
  const isHeader =
    namedEnds(rows[0])?.certain || (namedEnds(rows[0]) && /^(inter|rel|type)/i.test(rows[0][1]));
  if (isHeader && !rows.slice(1).some((cells) => cells[1] === rows[0][1])) return false;
  if (extension === 'sif') {
    // Tables are saved under this name too: two nodes and then a value, or a word.
    const third = new Set(full.map((cells) => cells[2]));
    const isEnd = [...relations].filter((relation) => nodes.has(relation)).length > 2;
    return (
      !(isEnd && third.size < relations.size) &&
      2 * rows.filter(({ length }) => length === 2).length <= rows.length
    );
  }
  // Names with spaces, between commas, also make rows of several lengths.
  if (2 * rows.filter((cells) => /[,;|]/.test(cells.join(''))).length >= rows.length) return false;
  return (
    new Set(rows.map(({ length }) => length)).size > 1 &&
    rows.every(({ length }) => length !== 2) &&
    !full.some(hasValue) &&
    2 * relations.size <= full.length &&
    [...relations].every((relation) => !isNumeric(relation) && !nodes.has(relation)) &&
    rows.some((cells) => cells.length > 3 || full.some((other) => other.includes(cells[0], 2)))
  );
}
