import { quote } from './error.js';
import type { NodeTable } from './node-table.js';

/** How many names are compared. A habit of spelling shows early, and the search costs time. */
const NAMES_COMPARED = 50_000;

/** A note on two nodes that differ only by case, spacing, style of punctuation or a final `.` or `.0`. */
export function lookAlikeNote(nodes: NodeTable): string | undefined {
  const nameOfShape = new Map<string, string>();
  for (const name of nodes.names.slice(0, NAMES_COMPARED)) {
    const shape = name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[‘’]/g, "'")
      .replace(/[–—]/g, '-')
      .replace(/\s+/g, ' ')
      .trim()
      .replace(/^(\d+)\.0+$|\.$/, '$1');
    const other = nameOfShape.get(shape) ?? (nodes.has(shape) ? shape : name);
    if (other !== name) {
      return `names that look alike, such as ${quote(other)} and ${quote(name)}, are different nodes`;
    }
    nameOfShape.set(shape, name);
  }
  return undefined;
}
