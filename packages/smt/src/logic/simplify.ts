import { NONE } from '@equiv/union-find/kernel';
import type { Formulas } from './formulas.js';
import type { Interpreted } from './vocabulary.js';

/** A simpler term that equals the application of a theory's function, or `NONE`. */
export function simplify(
  formulas: Formulas,
  meaning: Interpreted,
  args: readonly number[],
): number {
  const [subject, index] = args;
  if (meaning.role === 'select') return readThrough(formulas, meaning, subject, index);
  if (meaning.role !== 'selector' || formulas.meaning(subject) !== meaning.of) return NONE;
  return formulas.arg(subject, meaning.field);
}

/** Passes the stores that plainly wrote elsewhere. */
function readThrough(
  formulas: Formulas,
  select: Interpreted,
  start: number,
  index: number,
): number {
  let array = start;
  for (; formulas.meaning(array)?.role === 'store'; array = formulas.arg(array, 0)) {
    const written = formulas.arg(array, 1);
    if (written === index) return formulas.arg(array, 2);
    if (!formulas.clash(written, index)) break;
  }
  if (formulas.meaning(array)?.role === 'const') return formulas.arg(array, 0);
  return array === start ? NONE : formulas.apply(select, [array, index]);
}
