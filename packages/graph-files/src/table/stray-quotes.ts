import type { Collector } from '../collector.js';
import { ambiguity } from '../error.js';
import { Line } from '../lines/line.js';
import { isNumeric } from '../numbers.js';
import type { Layout } from './layout.js';

/**
 * Judges a quoted row that spans lines, since a stray quote swallows the rows up to the next one.
 * Returns its lines if they are rows in their own right.
 */
export function swallowedRows(
  text: string,
  first: Line,
  layout: Layout,
  out: Collector,
): Line[] | undefined {
  const { delimiter, width, source, target, weight } = layout;
  const texts = text.split('\n');
  const isRow = (line: string): boolean => {
    const cells = line.split(delimiter);
    // Prose puts a space after its commas.
    const filled = [source, target].every((column) => /^\S/.test(cells[column] ?? ''));
    return cells.length === width && filled && (weight < 0 || isNumeric(cells[weight]));
  };
  const swallowed = texts.slice(1).filter(isRow).length;
  if (swallowed === 0 || (texts.length === 2 && !isRow(texts[0]))) return undefined;

  const lines = `lines ${first.number} to ${first.number + texts.length - 1}`;
  if (!texts.every((line) => isRow(line) || line.trim() === '')) {
    out.warn(
      `${lines} were read as one row, since a quote joins them, but they look like several; ` +
        'if the quote is a stray one, remove it or use `quotes: false`',
    );
    return undefined;
  }
  if (delimiter !== '\t') {
    throw ambiguity(
      `a quote joins ${lines} into one row, though each looks like a row of its own`,
      [
        [{ quotes: false }, 'a quote is a character like any other'],
        [{ quotes: true }, 'the lines are one row'],
      ],
      first.place(first.start + first.toString().lastIndexOf('"')),
    );
  }
  out.warn(
    `a quote that would join ${lines} was taken for a stray one; to honour it, use \`quotes: true\``,
  );
  let { offset } = first;
  return texts.map((line, i) => {
    offset += line.length + 1;
    return new Line(line, 0, line.length, first.number + i, offset - line.length - 1);
  });
}
