import type { Collector } from '../collector.js';
import { ambiguity, GraphFileError, type Place, quote, quoteAll } from '../error.js';
import { fold } from '../names.js';
import { type Candidate, candidates, plausible } from './candidates.js';
import { isPoints } from './other-tables.js';
import { type Column, common, conflicts, nodeCount, type Pair } from './profile.js';

/** A table's columns, and where to point when they are refused. */
export interface Table {
  readonly columns: readonly Column[];
  readonly hasHeader: boolean;
  /** Whether the sample is the whole table. */
  readonly isWhole: boolean;
  readonly place: Place | undefined;
}

/** A pair that scores within this much of the best is plausible too. */
const MARGIN = 1.25;
/** The share of cells that may break a rule, since real tables have slips. */
const SLIPS = 0.02;
const SETTLE = 'name them with `source` and `target`';

export function labelsOf({ columns }: Table): string[] {
  return columns.map(({ label }) => label);
}

/** Chooses the two columns of the ends from `usable`. If one is `given`, the pair holds it if it can. */
export function chooseEnds(
  usable: readonly Column[],
  table: Table,
  given: Column | undefined,
  out: Collector,
): Pair {
  const refuse = (reason: string): never => {
    throw new GraphFileError(reason, table.place, { columnNames: labelsOf(table) });
  };
  const unclear = (): never =>
    refuse(
      `it is not clear which of the columns ${quoteAll(labelsOf(table))} are the ends of edges; ${SETTLE}`,
    );
  if (usable.length < 2) unclear();

  const all = candidates(usable, table.hasHeader, out.options.bipartite === true);
  const holding = all.filter(({ pair }) => given && pair.includes(given));
  const [best, ...rivals] = distinctReadings(holding.length > 0 ? holding : all);
  if (rivals.length > 0) throw choice([best.pair, ...rivals.map(({ pair }) => pair)], table);
  if (!given && isPoints(best, usable, table)) {
    refuse(
      'the table looks like a list of points, not of edges; give their distances as a matrix or ' +
        'as pairs, or if it does list edges, name the columns of the ends with `source` and `target`',
    );
  }
  if (best.named) {
    const next = all.find(
      (other) => other !== best && other.named?.certain && other.named.stem.length === 0,
    );
    if (next) out.note(`${taken(best.pair)}, not ${both(next.pair)}; to change that, ${SETTLE}`);
    return best.pair;
  }

  if (!best.overlaps && !given && isGuesswork(best.pair, usable, table)) unclear();
  const next = given ? undefined : shiftedPair(best.pair, table);
  const shifted = next && usable.includes(next[1]) ? next : undefined;
  // Rows of `id u v length` are settled once the fourth column is called the weight.
  const settled = shifted && !table.hasHeader && out.options.weight && best.pair[0].countsRows;
  if (shifted && !settled) throw choice([best.pair, shifted], table);
  const pair = shifted ?? best.pair;
  const hadChoice = table.hasHeader
    ? usable.length > 2
    : pair[1] !== usable[1] || (usable.length > 3 && pair[0].countsRows);
  if (hadChoice && !given) out.note(`${taken(pair)}; to change that, ${SETTLE}`);
  return pair;
}

/** The best candidates, without those that give the same graph as another or only describe its nodes. */
function distinctReadings(ranked: readonly Candidate[]): Candidate[] {
  const close = ranked.filter(({ score }) => score >= ranked[0].score - MARGIN);
  const describes = (traits: Candidate, ends: Candidate): boolean =>
    conflicts(ends.pair, traits.pair).length <= SLIPS * ends.pair[0].cells.length;
  const same = (a: Candidate, b: Candidate): boolean => describes(a, b) && describes(b, a);
  // Where no value comes twice, any column would seem to describe them.
  const finer = (a: Candidate, b: Candidate): boolean =>
    a.nodes > b.nodes && a.nodes < 2 * a.pair[0].cells.length && describes(b, a) && !same(a, b);
  const byName = (a: Candidate, b: Candidate): number =>
    Number(b.named?.certain ?? false) - Number(a.named?.certain ?? false) ||
    (a.named?.stem.length ?? 9) - (b.named?.stem.length ?? 9) ||
    a.pair[0].index - b.pair[0].index;
  const finest = close.filter((each) => !close.some((other) => finer(other, each)));
  return finest
    .filter((each, i) => !finest.slice(0, i).some((other) => same(other, each)))
    .map((each) => {
      const twins = ranked.filter((other) => other.nodes === each.nodes && same(other, each));
      return twins.filter(({ score }) => score > each.score - 4 * MARGIN).sort(byName)[0] ?? each;
    });
}

/** Whether two columns that have no value in common stand out no more than others do. */
function isGuesswork(pair: Pair, usable: readonly Column[], { hasHeader }: Table): boolean {
  if ((pair[0].kind === 'measure') !== (pair[1].kind === 'measure')) return true;
  const pool = plausible(usable, hasHeader);
  if (pool.length >= 2) return hasHeader && pool.filter(({ kind }) => kind === 'text').length > 2;
  // A source with only a type or a date beside it has lost its target.
  return usable.length > 2 || pool.some(({ name }) => /^(source|target|from|to)$/.test(fold(name)));
}

/** The pair one column further on, if the first column may be a row number or a time. */
function shiftedPair([first, second]: Pair, { columns, hasHeader }: Table): Pair | undefined {
  const [third, fourth] = columns.slice(second.index + 1);
  if (second.kind !== 'integer' || third?.kind !== 'integer') return undefined;
  const pair: Pair = [second, third];
  const likeness = common(pair) / nodeCount(pair);
  if (first.countsRows) {
    // A tree is often listed as each node and its parent, and a path as each node and the next.
    const isTree = second.cells.every((cell, row) => Number(cell) <= row + 2) && likeness < 0.5;
    const isPath = second.countsRows && fourth?.kind !== 'measure';
    return (hasHeader || fourth) && !isTree && !isPath && likeness >= 0.3 ? pair : undefined;
  }
  const strangers =
    common([first, second]) < 0.1 * Math.min(first.distinct.size, second.distinct.size);
  const many = first.cells.length >= 20 && first.distinct.size > 1 && third.distinct.size > 10;
  return strangers && many && likeness >= 0.5 && first.kind === 'integer' ? pair : undefined;
}

function choice(pairs: readonly Pair[], table: Table): GraphFileError {
  const readings = pairs.slice(0, 6).map((pair) => {
    const [source, target] = pair;
    const row = Math.max(
      0,
      source.cells.findIndex((cell, i) => cell !== '' && target.cells[i] !== ''),
    );
    const example = `joins ${quote(source.cells[row] ?? '')} to ${quote(target.cells[row] ?? '')}`;
    return [{ source: source.label, target: target.label }, example] as const;
  });
  const problem =
    'more than one pair of columns may be the ends of edges, and they give different graphs';
  return ambiguity(problem, readings, table.place, labelsOf(table));
}

export function both([source, target]: Pair): string {
  return `${quote(source.label)} and ${quote(target.label)}`;
}

function taken(pair: Pair): string {
  return `the ends of edges were taken from columns ${both(pair)}`;
}
