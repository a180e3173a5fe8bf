import { quote } from './error.js';
import type { KeyedNames } from './node-names.js';
import { plainInteger } from './node-table.js';

/** How many names are compared. A habit of spelling shows early, and the search costs time. */
const NAMES_COMPARED = 50_000;

function shapeOf(name: string): string {
  if (/^\w+(?: \w+)?$/.test(name)) return name.toLowerCase();
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[‘’]/g, "'")
    .replace(/[–—]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^(\d+)\.0+$|\.$/, '$1');
}

/** A note on two nodes that differ only by case, spacing, style of punctuation or a final `.` or `.0`. */
export function lookAlikeNote({ names, keys }: KeyedNames): string | undefined {
  const note = (first: string, second: string | undefined): string =>
    `names that look alike, such as ${quote(first)} and ${quote(second)}, are different nodes`;
  const nameOfShape = new Map<string, string>();
  const nameOfInteger = new Map<number, string>();
  for (const name of names.slice(0, NAMES_COMPARED)) {
    const shape = shapeOf(name);
    const other = nameOfShape.get(shape);
    if (other !== undefined) return note(other, name);
    nameOfShape.set(shape, name);
    if (plainInteger(shape) >= 0) nameOfInteger.set(Number(shape), name);
  }
  const integer = nameOfInteger.size > 0 ? keys.find((key) => nameOfInteger.has(key)) : undefined;
  return integer === undefined ? undefined : note(String(integer), nameOfInteger.get(integer));
}
