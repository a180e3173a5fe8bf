import type { Collector } from '../collector.js';
import { ambiguity, quote, showOptions } from '../error.js';
import { words } from '../names.js';
import { namedEnds, namedPairs } from './end-names.js';
import { both, labelsOf, type Table } from './ends.js';
import { type Column, common, conflicts, loopCount, type Pair } from './profile.js';

/** Words for a group within which ids are counted, so that two groups may use the same id. */
const SCOPE = /^(fid|fam|family|dataset|table)$/;

/** Refuses, or warns of, ends under which one id may stand for two different things. */
export function checkIdSpaces(ends: Pair, table: Table, out: Collector): void {
  const { bipartite, source, target } = out.options;
  if (bipartite !== undefined || !table.hasHeader) return;
  const told = source !== undefined && target !== undefined;
  const named = namedEnds(ends.map(({ name }) => name));
  const scope = scopeOf(ends, table);
  if (scope && !named?.certain) {
    checkScope(ends, scope, table, told, out);
    return;
  }

  const numbered = ends.every(({ kind }) => kind === 'integer');
  if (common(ends) === 0 && (table.isWhole || !numbered)) return;
  if (!numbered) return;
  const areCalled = (word: RegExp): boolean =>
    ends.every(({ name }) => words(name).some((each) => word.test(each)));
  const sided = areCalled(/^(l|r|left|right)$/);
  // A list of matches has few repeats, and pairs a number with itself only by chance.
  const matching =
    loopCount(ends) > 0 &&
    ends.every(({ distinct, values }) => distinct.size > 0.7 * values.length);
  const ofTables =
    areCalled(/^[lr]?table[ab]?$/) || (matching && (sided || (!named && areCalled(/^id$/))));
  if (ofTables && !told) {
    throw ambiguity(
      `${both(ends)} seem to number the rows of two tables, and one number may stand in both`,
      [
        [{ bipartite: true }, 'the two columns have separate ids'],
        [{ bipartite: false }, 'an id is the same node in either column'],
      ],
      table.place,
      labelsOf(table),
    );
  }
  // Pairs within one table are mostly listed with the smaller id first.
  const ordered = ends[0].cells.every((cell, row) => Number(cell) < Number(ends[1].cells[row]));
  const doubtful = !named || (!named.certain && matching) || (sided && !ordered);
  if (common(ends) > 0 && (ofTables || doubtful)) {
    out.warn(
      `a number in both ${both(ends)} was taken for one node; ` +
        'if the two columns have separate ids, say so with `bipartite`',
    );
  }
}

/** If `ends` are families that have several members, the columns of those members. */
export function membersOf(ends: Pair, { columns }: Table): Pair | undefined {
  if (!ends.every(isScope)) return undefined;
  return namedPairs(columns.map(({ name }) => name))
    .filter(({ stem }) => stem.some((word) => /^i?id$/.test(word)))
    .map(({ source, target }): Pair => [columns[source], columns[target]])
    .find((pair) => !pair.some(isScope) && conflicts(ends, pair).length > 0);
}

function isScope({ name }: Column): boolean {
  return words(name).some((word) => SCOPE.test(word));
}

/** The columns that give each end's family or table. One column may serve for both. */
function scopeOf(ends: Pair, { columns }: Table): Pair | undefined {
  const scopes = columns.filter((column) => !ends.includes(column) && isScope(column));
  const [pair] = namedPairs(scopes.map(({ name }) => name));
  if (pair) return [scopes[pair.source], scopes[pair.target]];
  const family = scopes.find(({ name }) => /^#?fid$/i.test(name));
  return family && [family, family];
}

function checkScope(ends: Pair, scope: Pair, table: Table, told: boolean, out: Collector): void {
  const joined = (side: number): string => `${scope[side].label}+${ends[side].label}`;
  const together = { source: joined(0), target: joined(1) };
  const [clash] = conflicts(ends, scope);
  const advice = showOptions(together);
  if (!clash) {
    const groups = new Set(scope.flatMap(({ distinct }) => [...distinct]));
    if (table.isWhole || groups.size < 2 || ends[0].kind !== 'integer') return;
    out.warn(
      `ids were taken to be unique; if each ${quote(scope[0].label)} counts its own, use ${advice}`,
    );
    return;
  }
  const [node, first, other] = clash.map(quote);
  const problem = `the id ${node} stands under both ${first} and ${other} in ${quote(scope[0].label)}`;
  if (told) {
    out.warn(`${problem}, and was taken for one node; to tell them apart, use ${advice}`);
    return;
  }
  const sided = scope[0] !== scope[1] && scope.every(({ distinct }) => distinct.size === 1);
  throw ambiguity(
    problem,
    [
      [together, 'they are different nodes'],
      ...(sided ? [[{ bipartite: true }, 'likewise'] as const] : []),
      [{ source: ends[0].label, target: ends[1].label }, 'they are one node'],
    ],
    table.place,
    labelsOf(table),
  );
}
