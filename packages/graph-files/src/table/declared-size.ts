import type { Collector } from '../collector.js';
import { counted, GraphFileError, type Place } from '../error.js';
import { checkEntryCount, checkNodeCount } from '../lines/numbered.js';
import { plainInteger } from '../node-table.js';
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
 * Counts may look just like an edge: above pairs with no weights, or as a matrix's rows, columns and
 * entries. Once the edges are counted, this says so if the first row fits, or lacks the weight
 * that other rows have.
 */
export function noteIfCounts(first: readonly string[], out: Collector): void {
  const counts = first.map((cell) => plainInteger(cell));
  const [nodes, edges] = [counts[0], counts[counts.length - 1]];
  const shaped = counts.length === 2 || (counts.length === 3 && counts[1] === nodes);
  const standsOut = counts.length === 2 && out.weightName !== undefined;
  const fits = edges === out.listed - 1 || standsOut;
  if (shaped && fits && edges > 2 && nodes >= out.nodes.size - 2) {
    out.note(
      `the first row was read as an edge; if it counts ${nodes} nodes and ${edges} edges, pass over it with \`skipLines\``,
    );
  }
}

/** Holds a file to its declared size, and adds the nodes that only the count declares. */
export function settleSize(size: DeclaredSize, endsInLine: boolean, out: Collector): void {
  const { nodes, edges, place } = size;
  if (nodes !== undefined) {
    checkEntryCount(out, out.listed, edges, place);
    const first = out.nodes.has('0') ? 0 : 1;
    for (let node = first; node < first + nodes; node++) out.nodes.intern(String(node));
    out.note(
      `the numbers at the top were read as ${counted(nodes, 'node')} and ${counted(edges, 'edge')}`,
    );
  } else if (out.listed < edges) {
    const mismatch = `a comment promises ${counted(edges, 'edge')} but the file lists ${out.listed}`;
    if (!endsInLine) out.note(`${mismatch}; it may be truncated`);
    else
      throw new GraphFileError(
        `${mismatch} and ends within a line, so it is truncated; to read it anyway, pass over the comment with \`skipLines\``,
        place,
      );
  }
}
