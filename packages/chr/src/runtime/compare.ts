import { deref, Float, isNumeric, nil, Opaque, Struct, type Term, Text, Var } from './terms.js';
import { Pairs } from './walk.js';
import { rankOf } from './watch.js';

/** Whether two dereferenced terms that are not `===` are equal floats, strings or opaque values. */
export function sameBox(a: Term, b: Term): boolean {
  if (a instanceof Float) return b instanceof Float && Object.is(a.value, b.value);
  if (a instanceof Text) return b instanceof Text && a.value === b.value;
  return a instanceof Opaque && b instanceof Opaque && Object.is(a.value, b.value);
}

export function sameShape(a: Struct, b: Term): b is Struct {
  return b instanceof Struct && a.name === b.name && a.args.length === b.args.length;
}

/** Terms of up to this many compounds are compared and unified by recursion, which allocates nothing. */
export const QUICK_STEPS = 200;
const DIFFERENT = -1;

/** What is left of `steps` if the terms are the same, else DIFFERENT. At 0 there is no verdict. */
function quickly(left: Term, right: Term, steps: number): number {
  let a = left;
  let b = right;
  let budget = steps;
  while (a !== b) {
    if (!(a instanceof Struct)) return typeof a === 'object' && sameBox(a, b) ? budget : DIFFERENT;
    if (!sameShape(a, b) || (a.hash !== b.hash && a.hash > 0 && b.hash > 0)) return DIFFERENT;
    const last: number = a.args.length - 1;
    if (--budget === 0 || last < 0) break;
    for (let i = 0; i < last; i++) {
      if (a.args[i] !== b.args[i]) budget = quickly(deref(a.args[i]), deref(b.args[i]), budget);
      if (budget <= 0) return budget;
    }
    a = deref(a.args[last]);
    b = deref(b.args[last]);
  }
  return budget;
}

function sameObjects(a: Term, b: Term): boolean {
  const budget = quickly(a, b, QUICK_STEPS);
  return budget > 0 || (budget === 0 && compare(a, b) === 0);
}

/** `==` */
export function identical(left: Term, right: Term): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left === right;
  const a = deref(left);
  const b = deref(right);
  if (a instanceof Var) return b instanceof Var && a === b;
  return typeof a === 'object' ? sameObjects(a, b) : a === b;
}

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
  while (i < a.length && a[i] === b[i]) i++;
  return order(a.codePointAt(i) ?? -1, b.codePointAt(i) ?? -1);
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
  if (a instanceof Struct) {
    const { name, args } = b as Struct;
    return order(a.args.length, args.length) || compareTexts(a.name, name);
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
  let a = deref(left);
  let b = deref(right);
  let pairs: Pairs | undefined;
  for (;;) {
    if (a !== b) {
      const result = compareTops(a, b);
      if (result !== 0) return result;
      if (a instanceof Struct) {
        pairs ??= new Pairs();
        pairs.descend(a, b as Struct);
      }
    }
    if (!pairs || pairs.done) return 0;
    a = pairs.take();
    b = pairs.take();
  }
}
