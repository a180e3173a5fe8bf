// What emitted code calls but does not define: built-ins, interpreted predicates and users' functions.

import type { Term } from '@equiv/terms';
import { array } from '../../../ir/build.js';
import type { Expression } from '../../../ir/ir.js';
import type { Signature } from '../../../program.js';
import { argumentsOf, indicator, nameOf } from '../../../syntax.js';
import { DATABASE, ENGINE, HOST, type Members, record, run, send } from '../runtime.js';
import type { GeneralScope, GeneralUnit } from '../unit.js';
import { typeFor } from './type-checks.js';

/** The runtime's `Declaration` of a constraint or function. */
export function declarationOf(
  unit: GeneralUnit,
  signature: Signature,
  extra: Members<'declaration'> = {},
): Expression {
  // The parts of a term are checked by the rules, and only when debugging.
  const types = signature.parameters.map(({ type }) =>
    type.kind === 'term' ? { kind: 'any' as const } : type,
  );
  return record<'declaration'>({
    name: signature.name,
    modes: signature.parameters.map(({ mode }) => mode).join(''),
    types: types.some(({ kind }) => kind !== 'any')
      ? array(types.map((type) => typeFor(unit, type)))
      : undefined,
    ...extra,
  });
}

/** The procedure of a goal that is not compiled. */
export function builtinProcedure({ unit, sentence }: GeneralScope, goal: Term): Expression {
  const [name, arity] = [nameOf(goal), argumentsOf(goal).length];
  const callee = unit.predicates.callee(indicator(goal), sentence.library);
  const provided = callee.kind === 'interpreted' && callee.library;
  const { needs } = unit;
  if (callee.kind === 'builtin') needs.groups.add(callee.group);
  if (callee.kind !== 'builtin' || /CONTROL|DATABASE/.test(callee.group)) {
    const place = needs.cite(sentence, goal);
    if (callee.kind !== 'builtin') needs.database(`${place}, as ${name}/${arity} is not compiled`);
    else
      needs.database(name === 'call' ? `${place}, as its goal is known only at run time` : place);
  }
  return unit.once(builtinProcedure, `${callee.kind} ${provided} ${indicator(goal)}`, () =>
    unit.constant(
      name,
      arity,
      callee.kind === 'builtin'
        ? send(HOST, 'builtin', name, arity)
        : send(DATABASE, provided ? 'provided' : 'procedure', name, arity),
    ),
  );
}

/**
 * The procedure of a `chr_function`.
 * @param forEffect whether only `false` is a failure
 */
export function foreign(unit: GeneralUnit, signature: Signature, forEffect = false): Expression {
  const { name, parameters } = signature;
  return unit.once(signature, `function ${forEffect}`, () =>
    unit.constant(
      name,
      parameters.length,
      run('foreign', ENGINE, declarationOf(unit, signature), ...(forEffect ? [true] : [])),
    ),
  );
}
