// What emitted code calls but does not define: built-ins, interpreted predicates and users' functions.
import type { Term } from '@equiv/terms';
import { apply, array, local, type Operand, record, run, send, support } from '../ir/build.js';
import type { Expression } from '../ir/ir.js';
import { inputsOf, resultsOf } from '../ir/types.js';
import { lowerWord } from '../print/names.js';
import type { Signature } from '../program.js';
import { argumentsOf, indicator, nameOf } from '../syntax.js';
import type { Scope } from './scope.js';
import { typeFor } from './type-checks.js';
import { ENGINE, HOST, type Unit } from './unit.js';
import { argument, database, reveal } from './values.js';

/** Without the runtime, the parameter of `createStore` that holds the user's functions. */
export const FUNCTIONS = local('functions');

/** The runtime's `Declaration` of a constraint or function. */
export function declarationOf(
  unit: Unit,
  signature: Signature,
  extra: Readonly<Record<string, Operand>> = {},
): Expression {
  // The parts of a term are checked by the rules, and only when debugging.
  const types = signature.parameters.map(({ type }) =>
    type.kind === 'term' ? { kind: 'any' as const } : type,
  );
  return record({
    name: signature.name,
    modes: signature.parameters.map(({ mode }) => mode).join(''),
    types: types.some(({ kind }) => kind !== 'any')
      ? array(types.map((type) => typeFor(unit, type)))
      : undefined,
    ...extra,
  });
}

/** The procedure of a goal that is not compiled. */
export function builtinProcedure({ unit, sentence }: Scope, goal: Term): Expression {
  const [name, arity] = [nameOf(goal), argumentsOf(goal).length];
  const callee = unit.predicates.callee(indicator(goal), sentence.library);
  const provided = callee.kind === 'interpreted' && callee.library;
  return unit.once(builtinProcedure, `${callee.kind} ${provided} ${indicator(goal)}`, () => {
    if (callee.kind !== 'builtin') {
      return unit.constant(
        name,
        arity,
        send(database(unit), provided ? 'provided' : 'procedure', name, arity),
      );
    }
    unit.links.groups.add(callee.group);
    return unit.constant(name, arity, send(HOST, 'builtin', name, arity));
  });
}

/**
 * A `chr_function`: with the runtime its procedure, and without, the function itself.
 * @param forEffect whether only `false` is a failure
 */
export function foreign(unit: Unit, signature: Signature, forEffect = false): Expression {
  const { name, parameters } = signature;
  return unit.once(signature, `function ${forEffect}`, () => {
    if (!unit.direct) {
      return unit.constant(
        name,
        parameters.length,
        run('foreign', ENGINE, declarationOf(unit, signature), ...(forEffect ? [true] : [])),
      );
    }
    return unit.field(`${lowerWord(name)}_function`, support('asFunction', FUNCTIONS, name));
  });
}

/** Without the runtime, a call of a `chr_function`. */
export function foreignCall(scope: Scope, callee: Signature, goal: Term): Expression {
  const args = inputsOf(callee).map((i) =>
    reveal(argument(scope, argumentsOf(goal)[i], callee, i), callee, i),
  );
  const call = apply(scope.hold('implementation', foreign(scope.unit, callee)), ...args);
  // A Promise is a value like any other where the result is declared opaque.
  const opaque = resultsOf(callee).some((i) => callee.parameters[i].type.kind === 'opaque');
  return opaque ? call : support('asReady', call, callee.name);
}
