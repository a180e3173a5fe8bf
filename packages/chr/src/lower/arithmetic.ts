// Arithmetic. An expression is written once, in JavaScript's own operators, and the ranges of its
// integers tell which checks it needs. Without the runtime a check that fails is an error. With it,
// the checks become a condition, and where that is false the runtime's arithmetic takes over.
import type { Term } from '@equiv/terms';
import {
  and,
  apply,
  isLiteral,
  js,
  not,
  type Operand,
  op,
  run,
  support,
  typed,
} from '../ir/build.js';
import type { Expression } from '../ir/ir.js';
import { BOUND, contains, FLOAT, INT, type IntegerType, integers } from '../ir/types.js';
import { sameValue } from '../ir/walk.js';
import { FUNCTIONS } from '../runtime/arithmetic/functions.js';
import { argumentsOf, indicator, nameOf } from '../syntax.js';
import type { Scope } from './scope.js';
import { resolved, valueFor } from './values.js';

const INT32 = integers(-(2 ** 31), 2 ** 31 - 1);
const BITWISE = new Map(Object.entries({ '/\\/2': '&', '\\//2': '|', 'xor/2': '^' }));
const ROUNDING = new Map(
  Object.entries({ 'truncate/1': 'trunc', 'floor/1': 'floor', 'ceiling/1': 'ceil' }),
);
const HELPERS = new Map(
  Object.entries({ '+/2': 'add', '-/2': 'subtract', '*/2': 'multiply' } as const),
);

export const COMPARISONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '</2': '<',
    '>/2': '>',
    '=</2': '<=',
    '>=/2': '>=',
    '=:=/2': '===',
    '=\\=/2': '!==',
  }),
);

const math = (name: string, ...operands: Operand[]): Expression =>
  apply(js(`Math.${name}`), ...operands);
const magnitude = ({ min, max }: IntegerType): number => Math.max(-min, max);

/** Expressions in JavaScript's operators, and the conditions under which they are right. */
class Native {
  readonly conditions: Expression[] = [];
  readonly #numbers: Expression[] = [];
  readonly #direct: boolean;

  constructor(private readonly scope: Scope) {
    this.#direct = scope.unit.direct;
  }

  evaluate(written: Term): Expression | undefined {
    const { scope } = this;
    if (written.kind !== 'compound') return this.#leaf(written);
    const id = indicator(written);
    const operands: Expression[] = [];
    for (const arg of written.args) {
      const operand = this.evaluate(arg);
      if (!operand) return undefined;
      operands.push(operand);
    }
    const ranges = operands.flatMap(({ type }) => (type?.kind === 'integer' ? [type] : []));
    const whole = ranges.length > 0 && ranges.length === operands.length;
    const exact = whole ? this.#integer(id, operands, ranges) : undefined;
    if (exact || !this.#direct) return exact;
    return this.#float(id, operands) ?? scope.refuse(written, 'needs general arithmetic');
  }

  #leaf(term: Term): Expression | undefined {
    const { scope } = this;
    if (!this.#direct && term.kind !== 'variable' && term.kind !== 'integer') return undefined;
    const value = resolved(scope, term);
    const kind = value.type?.kind;
    if (kind === 'integer' || kind === 'float') return value;
    scope.needsRuntime(term, 'is used in arithmetic but is not declared an integer or float');
    if (term.kind !== 'variable' || term.name === '_') return undefined;
    if (!this.#numbers.some((other) => sameValue(other, value))) {
      this.#numbers.push(value);
      this.conditions.push(op('===', op('typeof', value), 'number'));
    }
    return typed(value, INT);
  }

  /** The name of the rule and its place, for an error. */
  #blame(): Operand[] {
    const { unit, sentence } = this.scope;
    return [sentence.name, unit.placeOf(sentence.source, sentence.rule?.span.start)];
  }

  /** An integer result within these bounds, checked if they are not those of exact integers. */
  #bounded(expression: Expression, ...bounds: number[]): Expression {
    const type = integers(Math.min(...bounds), Math.max(...bounds));
    if (contains(INT, type)) return typed(expression, type);
    const safe = integers(Math.max(type.min, INT.min), Math.min(type.max, INT.max));
    if (this.#direct) return typed(support('checkInt', expression, ...this.#blame()), safe);
    this.conditions.push(apply(js('Number.isSafeInteger'), expression));
    return typed(expression, safe);
  }

  #divisor(y: Expression, { min, max }: IntegerType): Expression {
    if (min > 0 || max < 0) return y;
    if (this.#direct) return support('divisor', y, ...this.#blame());
    this.conditions.push(op('!==', y, 0));
    return y;
  }

  /** With the runtime, an integer can be required to lie in a range, where that makes for simpler code. */
  #narrow(value: Expression, type: IntegerType, min: number, max = type.max): IntegerType {
    if (this.#direct) return type;
    if (type.min < min) this.conditions.push(op('>=', value, min));
    if (type.max > max) this.conditions.push(op('<=', value, max));
    return integers(Math.max(type.min, min), Math.max(min, Math.min(type.max, max)));
  }

  #integer(
    id: string,
    [x, y]: readonly Expression[],
    [a, b = a]: readonly IntegerType[],
  ): Expression | undefined {
    const result = (expression: Expression, ...bounds: number[]): Expression =>
      this.#bounded(expression, ...bounds);
    const natural = a.min >= 0 && b.min >= 0;
    // JavaScript's products and quotients can be -0, and adding 0 mends that.
    const unsigned = (expression: Expression): Expression =>
      natural ? expression : op('+', expression, 0);
    const quotients = [natural ? 0 : -magnitude(a), magnitude(a)];
    const bitwise = BITWISE.get(id);
    // JavaScript takes the low 32 bits of any safe integer, and a mask needs no others.
    const mask = [a, b].find((range) => range.min >= 0 && range.max <= INT32.max);
    if (bitwise === '&' && mask) return result(op('&', x, y), 0, mask.max);
    if (bitwise) {
      const ranges = [
        this.#narrow(x, a, INT32.min, INT32.max),
        this.#narrow(y, b, INT32.min, INT32.max),
      ];
      if (ranges.every((range) => contains(INT32, range)))
        return result(op(bitwise, x, y), natural ? 0 : INT32.min, INT32.max);
      const [left, right] = [x, y].map((operand) => apply(js('BigInt'), operand));
      return result(apply(js('Number'), op(bitwise, left, right)), -Infinity, Infinity);
    }
    switch (id) {
      case '+/1':
        return x;
      case '-/1':
        return result(op('-', 0, x), -a.max, -a.min);
      case '+/2':
        return result(op('+', x, y), a.min + b.min, a.max + b.max);
      case '-/2':
        return result(op('-', x, y), a.min - b.max, a.max - b.min);
      case '*/2':
        return result(
          unsigned(op('*', x, y)),
          a.min * b.min,
          a.min * b.max,
          a.max * b.min,
          a.max * b.max,
        );
      case '///2':
        return result(unsigned(math('trunc', op('/', x, this.#divisor(y, b)))), ...quotients);
      case 'div/2':
        return result(unsigned(math('floor', op('/', x, this.#divisor(y, b)))), ...quotients);
      case 'rem/2':
        return result(
          unsigned(op('%', x, this.#divisor(y, b))),
          a.min >= 0 ? 0 : -magnitude(b),
          magnitude(b),
        );
      case 'mod/2': {
        const [top, bottom] = [this.#narrow(x, a, 0), this.#narrow(y, b, 1)];
        const divisor = this.#divisor(y, bottom);
        const rest =
          top.min >= 0 && bottom.min >= 0 ? op('%', x, divisor) : support('modulo', x, divisor);
        return result(rest, Math.min(0, bottom.min + 1), Math.max(0, bottom.max - 1));
      }
      case 'min/2':
        return result(math('min', x, y), Math.min(a.min, b.min), Math.min(a.max, b.max));
      case 'max/2':
        return result(math('max', x, y), Math.max(a.min, b.min), Math.max(a.max, b.max));
      case 'abs/1':
        return result(math('abs', x), 0, magnitude(a));
      case 'sign/1':
        return result(math('sign', x), -1, 1);
      case 'succ/1':
        return result(op('+', x, 1), a.min + 1, a.max + 1);
      default:
        return this.#direct ? this.#rare(id, x, y, a, b) : this.#shift(id, x, y, a, b);
    }
  }

  /** With the runtime, a shift by a few bits. */
  #shift(
    id: string,
    x: Expression,
    y: Expression,
    a: IntegerType,
    b: IntegerType,
  ): Expression | undefined {
    if (id !== '<</2' && id !== '>>/2') return undefined;
    this.#narrow(y, b, 0, 30);
    const factor = op('<<', 1, y);
    return id === '<</2'
      ? this.#bounded(op('*', x, factor), a.min * 2 ** 30, a.max * 2 ** 30, a.min, a.max)
      : this.#bounded(math('floor', op('/', x, factor)), Math.min(a.min, 0), Math.max(a.max, 0));
  }

  /** Without the runtime, the functions for which a module holds its own code. */
  #rare(
    id: string,
    x: Expression,
    y: Expression,
    a: IntegerType,
    b: IntegerType,
  ): Expression | undefined {
    const any = [-Infinity, Infinity];
    if (id === 'gcd/2')
      return this.#bounded(
        support('greatestDivisor', x, y),
        0,
        Math.max(magnitude(a), magnitude(b)),
      );
    if (id === '<</2') return this.#bounded(support('shift', x, y), ...any);
    if (id === '>>/2') {
      return this.#bounded(
        support('shift', x, op('-', 0, y)),
        ...(b.min >= 0 ? [Math.min(a.min, 0), Math.max(a.max, 0)] : any),
      );
    }
    // A negative exponent would give a float.
    return (id === '^/2' || id === '**/2') && b.min >= 0
      ? this.#bounded(support('power', x, y), ...any)
      : undefined;
  }

  /** Functions whose result has one type whatever their operands', given that one is a float. */
  #float(id: string, operands: readonly Expression[]): Expression | undefined {
    const [x, y] = operands;
    const checked = (expression: Expression): Expression =>
      typed(support('checkFloat', expression, ...this.#blame()), FLOAT);
    const rounding = ROUNDING.get(id);
    if (rounding) return this.#bounded(op('+', math(rounding, x), 0), -Infinity, Infinity);
    if (id === 'float/1') return typed(x, FLOAT);
    if (id === 'sqrt/1') return checked(math('sqrt', x));
    const floats = operands.filter(({ type }) => type?.kind === 'float').length;
    if (floats === 0) return undefined;
    if (/^[-+*/]\/2$/.test(id)) return checked(op(id[0], x, y));
    if (id === '-/1') return typed(op('-', x), FLOAT);
    if (id === 'abs/1') return typed(math('abs', x), FLOAT);
    return floats === 2 && /^m(in|ax)\/2$/.test(id)
      ? typed(math(id.slice(0, 3), x, y), FLOAT)
      : undefined;
  }
}

/** The native form of some expressions and its condition, if they have one. */
function natively(scope: Scope, terms: readonly Term[]): [Expression, ...Expression[]] | undefined {
  const native = new Native(scope);
  const values = terms.flatMap((term) => native.evaluate(term) ?? []);
  return values.length === terms.length ? [and(...native.conditions), ...values] : undefined;
}

function isNative({ unit }: Scope): boolean {
  return unit.direct || unit.optimizes('native-arithmetic');
}

/** What the runtime's arithmetic takes: a number, or a term to evaluate. */
function generic(scope: Scope, term: Term, operandOf: (term: Term) => Expression): Expression {
  const id = indicator(term);
  if (!FUNCTIONS.has(id)) return valueFor(scope, term, true);
  const operands = argumentsOf(term).map(operandOf);
  const helper = HELPERS.get(id);
  if (helper) return run(helper, ...operands);
  const { unit } = scope;
  const name = nameOf(term);
  const evaluator = unit.once(generic, id, () =>
    unit.constant(name, 'function', run('evaluator', name, operands.length)),
  );
  return apply(evaluator, ...operands);
}

function slowly(scope: Scope, term: Term): Expression {
  return generic(scope, term, (arg) => slowly(scope, arg));
}

/** An operand of the runtime's arithmetic, itself native where it can be. */
function operand(scope: Scope, term: Term): Expression {
  return FUNCTIONS.has(indicator(term)) ? evaluate(scope, term) : valueFor(scope, term);
}

/** The value of an arithmetic expression. */
export function evaluate(scope: Scope, term: Term): Expression {
  const [condition, value] = (isNative(scope) && natively(scope, [term])) || [];
  if (condition && value && isLiteral(condition, true)) return value;
  const evaluated =
    FUNCTIONS.has(indicator(term)) || term.kind === 'integer' || term.kind === 'float';
  const general = generic(scope, term, (arg) => (value ? slowly(scope, arg) : operand(scope, arg)));
  const otherwise = evaluated ? general : run('evaluate', general);
  return typed(condition ? op('?', condition, value, otherwise) : otherwise, BOUND);
}

/** The truth of a goal in `COMPARISONS`. */
export function comparison(scope: Scope, goal: Term): Expression {
  const operator = COMPARISONS.get(indicator(goal)) as string;
  const sides = argumentsOf(goal);
  const [condition, x, y] = (isNative(scope) && natively(scope, sides)) || [];
  if (condition && isLiteral(condition, true)) return op(operator, x, y);
  const operands = sides.map((side) => (condition ? slowly(scope, side) : operand(scope, side)));
  const otherwise = op(operator, run('versus', ...operands), 0);
  return condition ? op('?', condition, op(operator, x, y), otherwise) : otherwise;
}

/**
 * For a comparison that small integers decide without error: an expression that is true only if
 * it is sure to fail. That may be asked ahead of the goal's turn.
 */
export function sureToFail(scope: Scope, goal: Term): Expression | undefined {
  const operator = COMPARISONS.get(indicator(goal));
  const [condition, x, y] =
    (operator && scope.knows(goal) && natively(scope, argumentsOf(goal))) || [];
  return operator && condition ? and(condition, not(op(operator, x, y))) : undefined;
}
