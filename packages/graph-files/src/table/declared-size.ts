import type { Collector } from '../collector.js';
import { counted, GraphFileError, type Place } from '../error.js';
import { checkEntryCount, checkNodeCount } from '../lines/numbered.js';
import { plainInteger } from '../node-table.js';
import { listed, type Part } from '../part.js';
import type { Top } from './header.js';
import type { Row } from './sample.js';

/** What an edge list says of its own size. */
export interface DeclaredSize {
  readonly edges: number;
  /** Given only by bare counts. Those in comments are often stale, so they are not binding. */
  readonly nodes?: number;
  readonly place: Place;
}

/** The comments of KONECT ("% 2137 128 128") and SNAP ("# Nodes: 5242 Edges: 28980"). */
export function sizeInComments(rows: readonly Row[]): DeclaredSize | undefined {
  const isKonect = /^%\s*(a?sym|bip)\b/.test(`${rows[0]?.line}`);
  const pattern = isKonect ? /^%\s*(\d+)\s+\d+\s+\d+\s*$/ : /^#\s*Nodes:\s*\d+,?\s*Edges:\s*(\d+)/;
  for (const { line } of rows.slice(0, 10)) {
    const match = pattern.exec(`${line}`);
    if (match) return { edges: Number(match[1]), place: line.place() };
  }
  return undefined;
}

/**
 * The numbers of nodes and edges that textbooks and contests put above a weighted edge list, on one
 * line or two. Returns them with the top of the table without them.
 */
export function bareSize(top: Top, isWhole: boolean): { size: DeclaredSize; top: Top } | undefined {
  if (top.header || top.data.length === 0) return undefined;
  const rows = top.titles.length > 0 ? top.titles : top.data.slice(0, 1);
  const data = top.titles.length > 0 ? top.data : top.data.slice(1);
  const counts = rows.flatMap(({ cells }) => cells);
  if (counts.length !== 2 || !counts.every((count) => /^\d+$/.test(count))) return undefined;
  const [nodes, edges] = counts.map(Number);
  const isEdge = ({ cells }: Row): boolean =>
    (rows.length === 2 || cells.length > 2) &&
    cells.slice(0, 2).every((cell) => plainInteger(cell) >= 0 && Number(cell) <= nodes);
  const fits = isWhole && rows.length === 1 ? edges === data.length : edges >= data.length;
  if (data.length < 2 || !fits || !data.every(isEdge)) return undefined;
  const place = rows[0].line.place();
  checkNodeCount(nodes, place);
  return { size: { nodes, edges, place }, top: { titles: [], header: undefined, data } };
}

/**
 * Holds a whole table to the count in its comments, and returns notes. Counts may also look just
 * like an edge: above pairs with no weights, or as a matrix's rows, columns and entries.
 */
export function judgeTop({ top, counts, nodes, weightName, endsInLine }: Part): string[] {
  if (!top) return [];
  const found = listed(counts);
  if (top.promise) {
    if (found >= top.promise.edges) return [];
    const mismatch = `a comment promises ${counted(top.promise.edges, 'edge')} but the file lists ${found}`;
    if (!endsInLine) return [`${mismatch}; it may be truncated`];
    throw new GraphFileError(
      `${mismatch} and ends within a line, so it is truncated; to read it anyway, pass over the comment with \`skipLines\``,
      top.promise.place,
    );
  }
  const first = top.firstRow.map((cell) => plainInteger(cell));
  const [size, edges] = [first[0], first[first.length - 1]];
  const shaped = first.length === 2 || (first.length === 3 && first[1] === size);
  const standsOut = first.length === 2 && weightName !== undefined;
  if (!shaped || !(edges === found - 1 || standsOut) || edges <= 2 || size < nodes.size - 2)
    return [];
  return [
    `the first row was read as an edge; if it counts ${size} nodes and ${edges} edges, pass over it with \`skipLines\``,
  ];
}

/** Holds a file to the bare counts at its top, and adds the nodes that only they declare. */
export function settleSize(nodes: number, { edges, place }: DeclaredSize, out: Collector): void {
  checkEntryCount(out, out.listed, edges, place);
  const first = out.nodes.has('0') ? 0 : 1;
  for (let node = first; node < first + nodes; node++) out.nodes.intern(String(node));
  out.note(
    `the numbers at the top were read as ${counted(nodes, 'node')} and ${counted(edges, 'edge')}`,
  );
}
