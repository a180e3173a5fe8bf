// Terms of the program as flat values, each of a known type.

import type { Term } from '@equiv/terms';
import { array, literal, op, typed } from '../../../ir/build.js';
import type { Expression } from '../../../ir/ir.js';
import {
  contains,
  FLOAT,
  integers,
  isAtomType,
  typeAt,
  type ValueType,
} from '../../../ir/types.js';
import type { Signature } from '../../../program.js';
import { STATE, support } from '../support.js';
import type { DirectScope, DirectUnit } from '../unit.js';

/** Every atom of the program, in the order of their symbols. */
export function atomsOf(unit: DirectUnit): string[] {
  return unit.once(unit, 'atoms', () => []);
}

export function symbolFor(unit: DirectUnit, name: string): Expression {
  return unit.once(atomsOf, name, () =>
    unit.constant(
      'atom',
      name.replace(/\W/g, '').slice(0, 40),
      literal(atomsOf(unit).push(name) - 1),
    ),
  );
}

export function valueFor(scope: DirectScope, term: Term): Expression {
  switch (term.kind) {
    case 'variable':
      return scope.held(term.name) ?? scope.refuse(term, 'is used before it is bound');
    case 'integer': {
      const value = Number(term.value);
      if (!Number.isSafeInteger(value)) scope.refuse(term, 'needs big integers');
      return typed(literal(value), integers(value, value));
    }
    case 'atom':
      return typed(symbolFor(scope.unit, term.name), { kind: 'symbol', atoms: [term.name] });
    case 'float':
      if (!Number.isFinite(term.value)) scope.refuse(term, 'is not a finite float');
      return typed(literal(term.value), FLOAT);
    default:
      return scope.refuse(term, 'is not a flat value');
  }
}

/** `value` in a form that is `===` to one held as `other` just when the two terms are equal. */
export function comparable(
  scope: DirectScope,
  term: Term,
  value: Expression,
  other?: ValueType,
): Expression {
  const kind = value.type?.kind;
  if (kind === 'integer' && other?.kind === 'symbol') return support('intern', STATE, value);
  if (kind !== other?.kind || (kind !== 'integer' && kind !== 'symbol')) {
    scope.refuse(term, 'is matched or compared in a way that needs terms');
  }
  return value;
}

/** The test that a value is the same term as `term`. */
export function same(scope: DirectScope, value: Expression, term: Term): Expression {
  const other = valueFor(scope, term);
  return value.type?.kind === 'integer' && other.type?.kind === 'symbol'
    ? op('===', support('intern', STATE, value), other)
    : op('===', value, comparable(scope, term, other, value.type));
}

/** Checks a JavaScript value against an argument's type, and gives it as it is held. */
export function accept(value: Expression, of: Signature, position: number, place = ''): Expression {
  const { type } = of.parameters[position];
  const where = `argument ${position + 1} of ${of.id}`;
  const checks = {
    dense_int: 'asDense',
    int: 'asInt',
    natural: 'asNatural',
    float: 'asFloat',
  } as const;
  let checked = value;
  if (type.kind === 'enum') checked = support('asAtom', STATE, value, where, array(type.atoms));
  else if (type.kind === 'atom') checked = support('asAtom', STATE, value, where);
  else if (type.kind === 'any') checked = support('asGround', STATE, value, where);
  else if (type.kind in checks) {
    checked = support(
      checks[type.kind as keyof typeof checks],
      value,
      where,
      ...(place ? [place] : []),
    );
  }
  return typed(checked, typeAt(of, position));
}

/** The JavaScript value of an argument. */
export function reveal(value: Expression, of: Signature, position: number): Expression {
  return typeAt(of, position).kind === 'symbol' ? support('valueOfSymbol', STATE, value) : value;
}

/** How an error names the rule that it is raised in. */
export function placeOf({ unit, sentence: { rule } }: DirectScope): string {
  return rule && !unit.options.bare
    ? `, in ${rule.name} at ${unit.placeOf(rule.source, rule.span.start)}`
    : '';
}

/** `term` as an argument. It is checked, unless its type is known to fit. */
export function argument(
  scope: DirectScope,
  term: Term,
  of: Signature,
  position: number,
): Expression {
  const value = valueFor(scope, term);
  const { type } = value;
  if (!type) return value;
  const wanted = typeAt(of, position);
  if (type.kind === 'integer' && wanted.kind === 'integer') {
    return contains(wanted, type) ? value : accept(value, of, position, placeOf(scope));
  }
  if (wanted.kind === 'symbol' && !isAtomType(wanted) && type.kind === 'integer') {
    return typed(support('intern', STATE, value), wanted);
  }
  const fits =
    wanted.kind === 'symbol' && type.kind === 'symbol'
      ? wanted.atoms
        ? type.atoms?.every((atom) => wanted.atoms?.includes(atom))
        : !wanted.isAtom || isAtomType(type)
      : wanted.kind === type.kind || (wanted.kind === 'opaque' && type.kind !== 'symbol');
  return fits
    ? value
    : scope.refuse(term, `may not have the type of argument ${position + 1} of ${of.id}`);
}
