import { NONE } from '@equiv/union-find/kernel';
import type { Formulas } from './formulas.js';

/** A simpler term that equals a theory's function of `subject`, and perhaps of `index`, or `NONE`. */
export function simplify(formulas: Formulas, op: number, subject: number, index: number): number {
  const meaning = formulas.vocabulary.meaning(op);
  if (meaning?.role === 'selector' && formulas.meaning(subject) === meaning.of) {
    return formulas.arg(subject, meaning.field);
  }
  if (meaning?.role !== 'select') return NONE;
  // A read passes the stores that plainly wrote elsewhere.
  let array = subject;
  for (; formulas.meaning(array)?.role === 'store'; array = formulas.arg(array, 0)) {
    const written = formulas.arg(array, 1);
    if (written === index) return formulas.arg(array, 2);
    if (!formulas.clash(written, index)) break;
  }
  if (formulas.meaning(array)?.role === 'const') return formulas.arg(array, 0);
  return array === subject ? NONE : formulas.apply(meaning, [array, index]);
}
