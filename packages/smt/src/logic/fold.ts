import { TripleTable } from '@equiv/union-find/kernel';
import { END, FIELDS, FLAGS, type Formulas, START } from './formulas.js';

/** A number for each of some nodes. */
export class Results extends TripleTable {
  /** A negative number if the term has none. A negated term gets its node's, with the last bit flipped. */
  of(term: number): number {
    return this.get(0, 0, term >> 1) ^ (term & 1);
  }

  put(term: number, result: number): void {
    this.add(0, 0, term >> 1, result);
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
    const known = isFixed ? next : results.of(next);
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
      results.put(term, result);
      numbers[height++] = result ^ (term & 1);
    }
    if (depth === 0) return numbers[0];
    next = formulas.args[frames[depth - 1]++];
  }
}
