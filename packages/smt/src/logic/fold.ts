import { ints, NO_INTS, NONE } from '@equiv/union-find/kernel';
import { END, FIELDS, FLAGS, type Formulas, START } from './formulas.js';

const PAGE = 128;

/** A number for each of some nodes. Nodes made together share a page, so it is nearly an array. */
export class Results {
  private readonly pages = new Map<number, Int32Array>();
  private first = NONE;
  private page = NO_INTS;

  /** A negative number if the term has none. A negated term gets its node's, with the last bit flipped. */
  get(term: number): number {
    return (this.pageOf(term)[(term >> 1) % PAGE] - 1) ^ (term & 1);
  }

  set(term: number, result: number): void {
    this.pageOf(term)[(term >> 1) % PAGE] = result + 1;
  }

  private pageOf(term: number): Int32Array {
    const first = (term >> 1) & -PAGE;
    if (first === this.first) return this.page;
    if (!this.pages.has(first)) this.pages.set(first, ints(PAGE));
    this.first = first;
    this.page = this.pages.get(first) as Int32Array;
    return this.page;
  }
}

/**
 * Computes a number for a term from those of its arguments, without recursion and once for each node.
 *
 * @param results Those already there are not computed again.
 * @param combine Gets an unnegated term, and its arguments' numbers from `start` on.
 * @param flags Terms that lack these flags stand for themselves.
 */
export function fold(
  formulas: Formulas,
  root: number,
  results: Results,
  combine: (term: number, numbers: number[], start: number) => number,
  flags = 0,
): number {
  const numbers = [0];
  let height = 0;
  /** For each term under way: itself, and the place of its next argument. */
  const frames = [0, 0];
  let depth = 0;
  for (let next = root; ; ) {
    const { nodes } = formulas;
    const isFixed = (nodes[(next >> 1) * FIELDS + FLAGS] & flags) !== flags;
    const known = isFixed ? next : results.get(next);
    if (known >= 0) {
      numbers[height++] = known;
    } else {
      frames[depth++] = next;
      frames[depth++] = nodes[(next >> 1) * FIELDS + START];
    }
    for (; depth > 0; depth -= 2) {
      const term = frames[depth - 2];
      const at = (term >> 1) * FIELDS;
      if (frames[depth - 1] < nodes[at + END]) break;
      height -= nodes[at + END] - nodes[at + START];
      const result = combine(term & ~1, numbers, height);
      results.set(term, result);
      numbers[height++] = result ^ (term & 1);
    }
    if (depth === 0) return numbers[0];
    next = formulas.args[frames[depth - 1]++];
  }
}
