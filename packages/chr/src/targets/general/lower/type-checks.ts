// Declared types as the runtime takes them, and the code that checks them.

import { formatTerm } from '@equiv/terms';
import { apply, array, declare, lambda, literal, op, perform, when } from '../../../ir/build.js';
import type { Block, Expression, Local } from '../../../ir/ir.js';
import { Scope } from '../../../lower/scope.js';
import { type ArgumentType, type Constraint, isDebugging } from '../../../program.js';
import { variablesOf } from '../../../syntax.js';
import { ENGINE, record, run } from '../runtime.js';
import type { GeneralUnit } from '../unit.js';
import { valueFor } from './values.js';

function isUnchecked(type: ArgumentType): boolean {
  return (
    type.kind === 'any' || type.kind === 'opaque' || (type.kind === 'term' && type.cases.size === 0)
  );
}

export function typeFor(unit: GeneralUnit, root: ArgumentType): Expression {
  const due: (ArgumentType & { kind: 'enum' | 'term' })[] = [];
  const nameOf = (type: ArgumentType): Expression => {
    if (type.kind !== 'enum' && type.kind !== 'term') return literal(type.kind);
    if (isUnchecked(type)) return literal('any');
    return unit.once(type, 'type', () => {
      due.push(type);
      return unit.name('type', 1);
    });
  };
  const name = nameOf(root);
  const scope = new Scope(unit, { name: 'type', source: unit.planned.program.source });
  for (const type of due) {
    const cases =
      type.kind === 'enum'
        ? type.atoms.map((atom) => [`${atom}/0`, array([])])
        : [...type.cases].map(([id, parts]) => [id, array(parts.map(nameOf))]);
    const isGround =
      type.kind === 'term' &&
      type.term.kind === 'compound' &&
      variablesOf([type.term]).length === 0;
    const definition = record<'type'>({
      name: type.kind === 'enum' ? type.name : formatTerm(type.term),
      term: isGround ? valueFor(scope, type.term, true) : undefined,
      cases: lambda([], array(cases.map(array))),
    });
    unit.constants.push(declare(nameOf(type) as Local, definition));
  }
  return name;
}

/** Throws unless a value has the type of a constraint's argument, if SWI-Prolog would check that. */
export function typeCheck(
  unit: GeneralUnit,
  constraint: Constraint,
  position: number,
  value: Expression,
): Block {
  const { type } = constraint.parameters[position];
  if (isUnchecked(type) || !isDebugging(unit.planned.program, constraint)) return [];
  const checker = unit.once(unit, 'checker', () =>
    unit.constant('check', 'type', run('typeChecker', ENGINE)),
  );
  const check = [perform(apply(checker, typeFor(unit, type), value))];
  const isOther = op('!==', op('typeof', value), 'number');
  if (type.kind === 'int' || type.kind === 'number') return when(isOther, check);
  return type.kind === 'natural' ? when(op('||', isOther, op('<', value, 0)), check) : check;
}
