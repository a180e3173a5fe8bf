// Arithmetic on integers and floats of known type. A check that fails is an error.

import type { Term } from '@equiv/terms';
import { type Operand, op, typed } from '../../../ir/build.js';
import type { Expression, Expressions } from '../../../ir/ir.js';
import { FLOAT, type IntegerType } from '../../../ir/types.js';
import { magnitude, math, Native } from '../../../lower/arithmetic.js';
import { indicator } from '../../../syntax.js';
import { support } from '../support.js';
import type { DirectScope } from '../unit.js';
import { valueFor } from './values.js';

const ROUNDING = new Map(
  Object.entries({ 'truncate/1': 'trunc', 'floor/1': 'floor', 'ceiling/1': 'ceil' }),
);

class Checked extends Native {
  constructor(private readonly scope: DirectScope) {
    super();
  }

  protected leaf(term: Term): Expression {
    const value = valueFor(this.scope, term);
    const kind = value.type?.kind;
    if (kind === 'integer' || kind === 'float') return value;
    return this.scope.refuse(term, 'is used in arithmetic but is not declared an integer or float');
  }

  protected safe(value: Expression): Expression {
    return support('checkInt', value, ...this.#blame());
  }

  protected nonzero(value: Expression): Expression {
    return support('divisor', value, ...this.#blame());
  }

  protected narrow(_value: Expression, type: IntegerType): IntegerType {
    return type;
  }

  protected other(
    id: string,
    x: Expression,
    y: Expression,
    a: IntegerType,
    b: IntegerType,
  ): Expression | undefined {
    if (id === 'mod/2') {
      const divisor = this.divisor(y, b);
      const rest = a.min >= 0 && b.min >= 0 ? op('%', x, divisor) : support('modulo', x, divisor);
      return this.bounded(rest, Math.min(0, b.min + 1), Math.max(0, b.max - 1));
    }
    const any = [-Infinity, Infinity];
    if (id === 'gcd/2')
      return this.bounded(
        support('greatestDivisor', x, y),
        0,
        Math.max(magnitude(a), magnitude(b)),
      );
    if (id === '<</2') return this.bounded(support('shift', x, y), ...any);
    if (id === '>>/2') {
      return this.bounded(
        support('shift', x, op('-', 0, y)),
        ...(b.min >= 0 ? [Math.min(a.min, 0), Math.max(a.max, 0)] : any),
      );
    }
    // A negative exponent would give a float.
    return (id === '^/2' || id === '**/2') && b.min >= 0
      ? this.bounded(support('power', x, y), ...any)
      : undefined;
  }

  protected inexact(term: Term, operands: Expressions): Expression {
    return (
      this.#float(indicator(term), operands) ?? this.scope.refuse(term, 'needs general arithmetic')
    );
  }

  /** The name of the rule and its place, for an error. */
  #blame(): Operand[] {
    const { unit, sentence } = this.scope;
    return [sentence.name, unit.placeOf(sentence.source, sentence.rule?.span.start)];
  }

  /** Functions whose result has one type whatever their operands', given that one is a float. */
  #float(id: string, operands: readonly Expression[]): Expression | undefined {
    const [x, y] = operands;
    const checked = (expression: Expression): Expression =>
      typed(support('checkFloat', expression, ...this.#blame()), FLOAT);
    const rounding = ROUNDING.get(id);
    if (rounding) return this.bounded(op('+', math(rounding, x), 0), -Infinity, Infinity);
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

export function evaluate(scope: DirectScope, term: Term): Expression {
  return new Checked(scope).evaluate(term) as Expression;
}
