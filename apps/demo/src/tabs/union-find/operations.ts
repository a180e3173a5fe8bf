import { type Span, TermSyntaxError } from '@equiv/terms';

/** A union of two elements, or a find of one. */
export interface Operation {
  readonly name: 'union' | 'find';
  readonly elements: readonly number[];
  readonly span: Span;
}

const FEWEST_ELEMENTS = 8;
const MOST_ELEMENTS = 64;
const MOST_OPERATIONS = 500;

/** A comment, a call, or else whatever stands between separators. */
const ITEM = /%.*|\b(union|find) *\(([^()\n]*)\)|[^\s,.;]+/g;

/** Reads operations, which white space or punctuation separates. */
export function readOperations(text: string): Operation[] {
  const operations: Operation[] = [];
  for (const { 0: item, 1: name, 2: args, index } of text.matchAll(ITEM)) {
    if (item[0] === '%') continue;
    const span = { start: index, end: index + item.length };
    const fault = (reason: string): Error => new TermSyntaxError(reason, text, span);
    if (name !== 'union' && name !== 'find') throw fault('expected union(X, Y) or find(X)');
    const elements = args
      .split(',')
      .map((arg) => (/^\s*\d+\s*$/.test(arg) ? Number(arg) : Infinity));
    if (elements.length !== (name === 'union' ? 2 : 1)) {
      throw fault(name === 'union' ? 'union takes two elements' : 'find takes one element');
    }
    if (elements.some((element) => element >= MOST_ELEMENTS)) {
      throw fault(`an element is a whole number from 0 to ${MOST_ELEMENTS - 1}`);
    }
    if (operations.push({ name, elements, span }) > MOST_OPERATIONS) {
      throw fault(`at most ${MOST_OPERATIONS} operations can be stepped through`);
    }
  }
  return operations;
}

/** How many elements to make for these operations. */
export function elementCount(operations: readonly Operation[]): number {
  return Math.max(FEWEST_ELEMENTS - 1, ...operations.flatMap(({ elements }) => elements)) + 1;
}
