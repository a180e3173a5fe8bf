// Evaluation. The operations that emitted code calls take any terms, and are quick on small integers.
import { indicatorTerm, instantiationError, typeError } from '../faults.js';
import {
  CONS,
  deref,
  hasShape,
  isNumeric,
  type Numeric,
  nil,
  Struct,
  type Term,
  Text,
  Var,
} from '../terms.js';
import { FUNCTIONS, type Operation } from './functions.js';
import { order } from './numbers.js';

const BY_NAME = new Map<string, Operation[]>();
for (const [id, operation] of FUNCTIONS) {
  const name = id.slice(0, -2);
  const byArity = BY_NAME.get(name) ?? [];
  byArity[Number(id.at(-1))] = operation;
  BY_NAME.set(name, byArity);
}

function operationFor(name: string, arity: number): Operation {
  const operation = BY_NAME.get(name)?.[arity];
  if (!operation) throw typeError('evaluable', indicatorTerm(name, arity));
  return operation;
}

/** `"a"`, `[a]` and `[97]` all stand for 97. */
function character(term: Term): Numeric {
  const single = hasShape(term, CONS, 2) && deref(term.args[1]) === nil;
  const item = single ? deref(term.args[0]) : term instanceof Text ? term.value : nil;
  if (typeof item === 'number') return item;
  if (typeof item === 'string' && [...item].length === 1) return item.codePointAt(0) as number;
  throw typeError('evaluable', term);
}

function leaf(term: Term): Numeric {
  if (isNumeric(term)) return term;
  if (term instanceof Var) throw instantiationError();
  return typeof term === 'string' ? operationFor(term, 0)() : character(term);
}

/** No expression is nested this deep unless it is cyclic. */
const DEEPEST_EXPRESSION = 1 << 23;

function evaluateDeep(root: Struct): Numeric {
  const open: [Struct, Numeric[]][] = [[root, []]];
  while (open.length < DEEPEST_EXPRESSION) {
    const [{ name, args }, operands] = open[open.length - 1];
    if (operands.length < args.length) {
      const arg = deref(args[operands.length]);
      if (arg instanceof Struct && arg.name !== CONS) open.push([arg, []]);
      else operands.push(leaf(arg));
      continue;
    }
    const value = operationFor(name, args.length)(...operands);
    open.pop();
    if (open.length === 0) return value;
    open[open.length - 1][1].push(value);
  }
  throw typeError('expression', root);
}

function evaluateAt(expression: Term, depth: number): Numeric {
  const term = deref(expression);
  if (!(term instanceof Struct) || term.name === CONS) return leaf(term);
  const { name, args } = term;
  if (depth > 16 || args.length !== 2) return evaluateDeep(term);
  const x = evaluateAt(args[0], depth + 1);
  const y = evaluateAt(args[1], depth + 1);
  return operationFor(name, 2)(x, y);
}

export function evaluate(expression: Term): Numeric {
  const term = deref(expression);
  return isNumeric(term) ? term : evaluateAt(term, 0);
}

/** The evaluable function `name/arity`, as a function of terms. */
export function evaluator(name: string, arity: number): (...operands: Term[]) => Numeric {
  const operation = operationFor(name, arity);
  if (arity === 2) return (x, y) => operation(evaluate(x), evaluate(y));
  if (arity === 1) return (x) => operation(evaluate(x));
  return (...operands) => operation(...operands.map(evaluate));
}

const SAFE = Number.MAX_SAFE_INTEGER;
const [sum, difference, product, quotient, remainder, least, greatest] = [
  '+',
  '-',
  '*',
  '//',
  'mod',
  'min',
  'max',
].map((name) => evaluator(name, 2));
const magnitude = evaluator('abs', 1);

export function add(x: Term, y: Term): Numeric {
  if (typeof x === 'number' && typeof y === 'number') {
    const result = x + y;
    if (result <= SAFE && result >= -SAFE) return result;
  }
  return sum(x, y);
}

export function subtract(x: Term, y: Term): Numeric {
  if (typeof x === 'number' && typeof y === 'number') {
    const result = x - y;
    if (result <= SAFE && result >= -SAFE) return result;
  }
  return difference(x, y);
}

export function multiply(x: Term, y: Term): Numeric {
  if (typeof x === 'number' && typeof y === 'number') {
    const result = x * y + 0;
    if (result <= SAFE && result >= -SAFE) return result;
  }
  return product(x, y);
}

export function modulo(x: Term, y: Term): Numeric {
  const small = typeof x === 'number' && typeof y === 'number' && x >= 0 && y > 0;
  return small ? x % y : remainder(x, y);
}

export function divide(x: Term, y: Term): Numeric {
  const small = typeof x === 'number' && typeof y === 'number' && x >= 0 && y > 0;
  return small ? (x - (x % y)) / y : quotient(x, y);
}

export function min(x: Term, y: Term): Numeric {
  return typeof x === 'number' && typeof y === 'number' ? (x < y ? x : y) : least(x, y);
}

export function max(x: Term, y: Term): Numeric {
  return typeof x === 'number' && typeof y === 'number' ? (x > y ? x : y) : greatest(x, y);
}

export function abs(x: Term): Numeric {
  return typeof x === 'number' ? (x < 0 ? -x : x) : magnitude(x);
}

/** Below, at or above 0 as the value of `x` is to that of `y`; NaN if they are unordered. */
export function versus(x: Term, y: Term): number {
  if (typeof x === 'number' && typeof y === 'number') return x - y;
  return order(evaluate(x), evaluate(y));
}
