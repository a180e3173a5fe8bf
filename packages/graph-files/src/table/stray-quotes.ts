import { refusal, remedy } from '../error.js';
import type { Line } from '../lines/line.js';
import { isNumeric } from '../numbers.js';
import { NO_QUOTES } from '../remedies.js';
import type { Layout } from './layout.js';

/** Refuses a quoted row that spans lines which look like rows, since a stray quote swallows those up to the next one. */
export function refuseStrayQuote(text: string, first: Line, layout: Layout): void {
  const { delimiter, width, source, target, weight } = layout;
  const texts = text.split('\n');
  const isRow = (line: string): boolean => {
    const cells = line.split(delimiter);
    // Prose puts a space after its commas.
    const filled = [source, target].every((column) => /^\S/.test(cells[column] ?? ''));
    return cells.length === width && filled && (weight < 0 || isNumeric(cells[weight]));
  };
  if (!isRow(texts[0]) || !texts.slice(1).some(isRow)) return;
  throw refusal(
    `a quote joins lines ${first.number} to ${first.number + texts.length - 1} into one row, though they look like several`,
    first.place(first.start + first.toString().lastIndexOf('"')),
    NO_QUOTES,
    remedy({ quotes: true }, 'the lines are one row'),
  );
}
