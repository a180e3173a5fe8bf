import { sameBox } from './equality.js';
import {
  type Compound,
  deref,
  Float,
  isCompound,
  isNumeric,
  nil,
  Opaque,
  rankOf,
  type Term,
  Text,
  Var,
} from './terms.js';
import { Pairs } from './walk.js';

function rank(term: Term): number {
  if (term instanceof Var) return 0;
  if (isNumeric(term)) return 1;
  if (term instanceof Text) return 2;
  if (term instanceof Opaque) return 3;
  if (term === nil) return 4;
  return typeof term === 'string' ? 5 : 6;
}

function order<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** By code point, which UTF-16 order is not. */
function compareTexts(a: string, b: string): number {
  let i = 0;
  const length = Math.min(a.length, b.length);
  while (i < length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  if (i === length) return Math.sign(a.length - b.length);
  return Math.sign((a.codePointAt(i) as number) - (b.codePointAt(i) as number));
}

function compareFloats(a: number, b: number): number {
  if (Number.isNaN(a) || Number.isNaN(b)) return order(!Number.isNaN(a), !Number.isNaN(b));
  return order(a, b) || order(1 / a, 1 / b);
}

/** Compares all but the arguments. */
function compareTops(a: Term, b: Term): number {
  const byKind = order(rank(a), rank(b));
  if (byKind !== 0) return byKind;
  if (typeof a === 'string') return compareTexts(a, b as string);
  if (a instanceof Var) return order(rankOf(a), rankOf(b as Var));
  if (a instanceof Text) return compareTexts(a.value, (b as Text).value);
  if (a instanceof Opaque) return sameBox(a, b) ? 0 : 1;
  if (isCompound(a)) {
    const { name, arity } = b as Compound;
    return order(a.arity, arity) || compareTexts(a.name, name);
  }
  if (a instanceof Float) {
    if (b instanceof Float) return compareFloats(a.value, b.value);
    return compareFloats(a.value, Number(b)) > 0 && a.value !== Number(b) ? 1 : -1;
  }
  if (b instanceof Float) return -compareTops(b, a);
  return a === nil ? 0 : order(a, b);
}

/** The standard order of terms, as -1, 0 or 1. */
export function compare(left: Term, right: Term): number {
  let a = typeof left === 'object' ? deref(left) : left;
  let b = typeof right === 'object' ? deref(right) : right;
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  if (typeof a === 'string' && typeof b === 'string') return compareTexts(a, b);
  let pairs: Pairs | undefined;
  for (;;) {
    if (a !== b) {
      const result = compareTops(a, b);
      if (result !== 0) return result;
      if (isCompound(a)) {
        pairs ??= new Pairs();
        pairs.descend(a, b as Compound);
      }
    }
    if (!pairs || pairs.done) return 0;
    a = pairs.take();
    b = pairs.take();
  }
}
