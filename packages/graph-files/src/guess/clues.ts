import { haveOneStem, type NamedEnds } from './end-names.js';
import { type Column, loopCount, type Pair } from './profile.js';

/** Two columns that may be the ends of edges, with what the sample shows of them. */
export interface Candidate {
  readonly pair: Pair;
  readonly named: NamedEnds | undefined;
  /** Whether the two have a value in common, as the ends of a graph's edges mostly do. */
  readonly overlaps: boolean;
  /** Whether they are the first two columns that could be ends. */
  readonly leads: boolean;
  readonly rows: number;
  /** How many nodes they would make, and the most that any candidate would. */
  readonly nodes: number;
  readonly most: number;
  readonly hasHeader: boolean;
  readonly bipartite: boolean;
}

/** Something that speaks for or against a pair. Its test may give a share of the points. */
interface Clue {
  readonly name: string;
  readonly points: number;
  readonly test: (candidate: Candidate) => boolean | number;
}

const NAMING = /^(node|vertex|i?id|key|name|label)+$/;

/** The pair with most points is taken for the ends. */
const END_CLUES: readonly Clue[] = [
  { name: 'paired names', points: 3, test: ({ named }) => named !== undefined },
  { name: 'names of a direction', points: 2.5, test: ({ named }) => named?.certain ?? false },
  {
    name: 'names of ids',
    points: 2,
    test: ({ named }) =>
      (named?.certain
        ? named.stem.every((word) => NAMING.test(word))
        : named?.stem.some((word) => /^i?id$/.test(word))) ?? false,
  },
  { name: 'no other word in their names', points: 2.5, test: ({ named }) => isBare(named) },
  { name: 'the usual names', points: 3, test: ({ named }) => isUsual(named) },
  { name: 'long names', points: -0.1, test: ({ named }) => named?.stem.length ?? 0 },
  {
    name: 'like names',
    points: 2.5,
    test: ({ named, overlaps, pair: [a, b] }) => !named && overlaps && haveOneStem(a.name, b.name),
  },
  { name: 'the first place', points: 1, test: ({ leads }) => leads },
  {
    name: 'the first place with no header',
    points: 3,
    test: (each) => each.leads && each.overlaps && !each.hasHeader,
  },
  { name: 'values in common', points: 1, test: ({ overlaps }) => overlaps },
  // Small numbers coincide by chance, and words do not.
  { name: 'words in common', points: 2, test: sharesWords },
  {
    name: 'words in common in the first place',
    points: 1,
    test: (each) => sharesWords(each) && each.leads && each.hasHeader,
  },
  {
    name: 'many nodes',
    points: 3,
    test: ({ nodes, most }) => Math.min(1, Math.log(Math.max(1, nodes)) / Math.log(most)),
  },
  { name: 'a few values again and again', points: -4, test: isCategory },
  {
    name: 'a few numbers again and again',
    points: -3,
    test: (each) => isCategory(each) && each.pair[0].kind === 'integer' && each.hasHeader,
  },
  {
    name: 'loops',
    points: -6,
    test: ({ pair, rows, bipartite }) => (bipartite ? 0 : loopCount(pair) / rows),
  },
  {
    name: 'empty cells',
    points: -6,
    test: ({ pair: [a, b], rows }) =>
      a.cells.filter((cell, row) => cell === '' || b.cells[row] === '').length / rows,
  },
  {
    name: 'measurements',
    points: -6,
    test: ({ pair }) => pair.some(({ kind }) => kind === 'measure'),
  },
  { name: 'dates', points: -12, test: ({ pair, named }) => isPeriod(pair) && !isUsual(named) },
];

export function scoreOf(candidate: Candidate): number {
  return END_CLUES.reduce((sum, { points, test }) => sum + points * Number(test(candidate)), 0);
}

function isBare(named: NamedEnds | undefined): boolean {
  return named?.certain === true && named.stem.length === 0;
}

function isUsual(named: NamedEnds | undefined): boolean {
  return isBare(named) && named?.rank === 0;
}

function sharesWords({ overlaps, pair }: Candidate): boolean {
  return overlaps && pair[0].kind === 'text';
}

/** Whether two columns hold a category, such as an allele or a lane, beside others with more values. */
function isCategory({ nodes, most, rows }: Candidate): boolean {
  return (
    (nodes <= 5 && nodes < most && rows >= 2 * nodes) ||
    (nodes <= 12 && 2 * nodes <= most && rows >= nodes)
  );
}

/** Whether two columns hold dates, or years of which the first is never the later. */
function isPeriod([a, b]: Pair): boolean {
  const isYears = ({ values }: Column): boolean =>
    values.length > 0 && values.every((value) => /^(1[89]|20)\d\d$/.test(value));
  const ascends = a.cells.every((cell, row) => b.cells[row] === '' || cell <= b.cells[row]);
  return a.kind === 'date' || b.kind === 'date' || (isYears(a) && isYears(b) && ascends);
}
