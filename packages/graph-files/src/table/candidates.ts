import { fold } from '../names.js';
import { COLUMNS_SEARCHED, haveOneStem, type NamedEnds, namedPairs } from './end-names.js';
import { type Column, common, loopCount, nodeCount, type Pair } from './profile.js';

/** Two columns that may be the ends of edges. */
export interface Candidate {
  readonly pair: Pair;
  readonly named: NamedEnds | undefined;
  /** Whether the two have a value in common, as the ends of a graph's edges mostly do. */
  readonly overlaps: boolean;
  readonly nodes: number;
  readonly score: number;
}

/** Names of columns that are about an edge, and so are not its ends. */
const ABOUT_THE_EDGE =
  /^(|unnamed0|id|edgeid|edge|index|key|label|type|kind|relation(ship)?|interaction|weight|date|time)$/;
/** How many columns are compared with each other, names aside. */
const COLUMNS_COMPARED = 20;
/** Two columns with at most this many values, each met often, hold a category such as an allele. */
const CATEGORY_SIZE = 5;

/** The columns that may be ends even though no name says so. */
export function plausible(columns: readonly Column[], hasHeader: boolean): Column[] {
  const timeless = columns.filter(({ kind }) => kind !== 'date');
  if (!hasHeader) return timeless;
  return timeless.filter(
    ({ name, kind }) => kind !== 'measure' && !ABOUT_THE_EDGE.test(fold(name)),
  );
}

/**
 * Scores the pairs that have something for them, best first: their names, values in common, or
 * coming first. docs/graph-files.md explains the points.
 */
export function candidates(
  columns: readonly Column[],
  hasHeader: boolean,
  bipartite: boolean,
): Candidate[] {
  const pool = plausible(columns.slice(0, COLUMNS_SEARCHED), hasHeader).slice(0, COLUMNS_COMPARED);
  const leading = (pool.length >= 2 ? pool : columns).slice(0, 2);
  const isLeading = (pair: Pair): boolean => pair.every((column) => leading.includes(column));

  const pairs = namedPairs(columns.map(({ name }) => name)).map(
    (named): [Pair, NamedEnds | undefined] => [
      [columns[named.source], columns[named.target]],
      named,
    ],
  );
  const offer = (pair: Pair): void => {
    if (!pairs.some(([known]) => known.every((column) => pair.includes(column)))) {
      pairs.push([pair, undefined]);
    }
  };
  const texts = pool.filter(({ kind }) => kind === 'text');
  const onlyTexts = hasHeader && texts.length === 2 && common([leading[0], leading[1]]) === 0;
  offer(onlyTexts ? [texts[0], texts[1]] : [leading[0], leading[1]]);
  // Beside a column that never changes, such as a chromosome, even positions may be the nodes.
  const stuck = leading.some(({ distinct, values }) => distinct.size === 1 && values.length > 5);
  for (const [i, a] of pool.entries()) {
    for (const b of pool.slice(i + 1)) {
      const alike = a.kind === b.kind && (a.kind === 'text' || haveOneStem(a.name, b.name, stuck));
      if (alike && common([a, b]) > 0) offer([a, b]);
    }
  }

  const most = Math.max(
    2,
    ...pairs.filter(([pair]) => !isQuantity(pair)).map(([pair]) => nodeCount(pair)),
  );
  const scored = pairs.map(([pair, named]): Candidate => {
    const [a, b] = pair;
    const [overlaps, nodes, rows] = [common(pair) > 0, nodeCount(pair), a.cells.length];
    const lacking = a.cells.filter((cell, row) => cell === '' || b.cells[row] === '').length;
    const points = [
      named?.points ?? (overlaps && haveOneStem(a.name, b.name) ? 2.5 : 0),
      isLeading(pair) ? (!overlaps ? 1 : !hasHeader ? 4 : a.kind === 'text' ? 2 : 1) : 0,
      // Small numbers coincide by chance, and words do not.
      overlaps ? (a.kind === 'text' ? 3 : 1) : 0,
      3 * Math.min(1, Math.log(Math.max(1, nodes)) / Math.log(most)),
      nodes <= CATEGORY_SIZE && nodes < most && rows >= 2 * nodes ? -4 : 0,
      (-6 * (lacking + (bipartite ? 0 : loopCount(pair)))) / Math.max(1, rows),
      isPeriod(pair) && (named?.points ?? 0) < 13 ? -12 : isQuantity(pair) ? -6 : 0,
    ];
    return { pair, named, overlaps, nodes, score: points.reduce((sum, each) => sum + each) };
  });
  return scored.sort((a, b) => b.score - a.score);
}

function isQuantity(pair: Pair): boolean {
  return pair.some(({ kind }) => kind === 'measure' || kind === 'date');
}

/** Whether two columns hold dates, or years of which the first is never the later. */
function isPeriod([a, b]: Pair): boolean {
  const isYears = ({ values }: Column): boolean =>
    values.length > 0 && values.every((value) => /^(1[89]|20)\d\d$/.test(value));
  const ascends = a.cells.every((cell, row) => b.cells[row] === '' || cell <= b.cells[row]);
  return a.kind === 'date' || b.kind === 'date' || (isYears(a) && isYears(b) && ascends);
}
