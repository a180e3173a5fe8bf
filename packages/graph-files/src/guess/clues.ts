import { type Column, loopCount, type Pair } from './columns.js';
import { haveOneStem, type NamedEnds } from './end-names.js';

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

/** What speaks for or against a pair. A test may give a share of the points. */
type Clue = readonly [name: string, points: number, test: (it: Candidate) => boolean | number];

/** The pair with most points is taken for the ends. */
const END_CLUES: readonly Clue[] = [
  ['paired names, as `1` and `2`', 3, (it) => it.named !== undefined],
  ['names of a direction, as `from` and `to`', 2.5, (it) => it.named?.certain === true],
  ['a direction and no other word', 2.5, isBare],
  ['`source` and `target`', 3, isUsual],
  ['names of ids', 2, namesIds],
  ['each other word in the names', -0.1, (it) => it.named?.stem.length ?? 0],
  ['names that differ in one word', 2.5, (it) => !it.named && it.overlaps && haveOneStem(it.pair)],
  ['first place', 1, (it) => it.leads],
  ['first place, with no header', 3, (it) => it.leads && it.overlaps && !it.hasHeader],
  ['first place, with words in common', 1, (it) => it.leads && it.hasHeader && sharesWords(it)],
  ['values in common', 1, (it) => it.overlaps],
  ['words in common, which unlike numbers are no chance', 2, sharesWords],
  ['many nodes', 3, (it) => Math.min(1, Math.log(it.nodes || 1) / Math.log(it.most))],
  ['a few values, as alleles', -4, isCategory],
  ['a few numbers, as lanes', -3, (it) => isCategory(it) && it.hasHeader && has(it, 'integer')],
  ['a number for each row', -2, (it) => it.hasHeader && !it.named && it.pair[0].countsRows],
  ['loops', -6, (it) => (it.bipartite ? 0 : loopCount(it.pair) / it.rows)],
  ['empty cells', -6, emptyShare],
  ['measurements', -6, (it) => has(it, 'measure')],
  ['dates', -12, (it) => (has(it, 'date') || arePeriods(it.pair)) && !isUsual(it)],
];

export function scoreOf(candidate: Candidate): number {
  return END_CLUES.reduce((sum, [, points, test]) => sum + points * Number(test(candidate)), 0);
}

function has({ pair }: Candidate, kind: Column['kind']): boolean {
  return pair.some((column) => column.kind === kind);
}

function isBare({ named }: Candidate): boolean {
  return named?.certain === true && named.stem.length === 0;
}

function isUsual(it: Candidate): boolean {
  return isBare(it) && it.named?.rank === 0;
}

function namesIds({ named }: Candidate): boolean {
  if (!named?.certain) return named?.stem.some((word) => /^i?id$/.test(word)) ?? false;
  return named.stem.every((word) => /^(node|vertex|i?id|key|name|label)+$/.test(word));
}

function sharesWords({ overlaps, pair }: Candidate): boolean {
  return overlaps && pair[0].kind === 'text';
}

/** Whether two columns hold a few values again and again, beside others that have more. */
function isCategory({ nodes, most, rows }: Candidate): boolean {
  if (nodes <= 5 && nodes < most && rows >= 2 * nodes) return true;
  return nodes <= 12 && 2 * nodes <= most && rows >= nodes;
}

function emptyShare({ pair: [a, b], rows }: Candidate): number {
  return a.cells.filter((cell, row) => cell === '' || b.cells[row] === '').length / rows;
}

/** Whether two columns hold years, of which the first is never the later. */
function arePeriods([a, b]: Pair): boolean {
  const areYears = [...a.values, ...b.values].every((value) => /^(1[89]|20)\d\d$/.test(value));
  return areYears && a.cells.every((cell, row) => b.cells[row] === '' || cell <= b.cells[row]);
}
