import type { Term } from '@equiv/terms';
import type { Signature } from '../../../program.js';
import { argumentsOf, indicator, nameOf } from '../../../syntax.js';
import { type Block, type Expression, local, operator, type Value, when } from '../ir.js';
import { inputsOf, resultsOf, typeAt } from '../types.js';
import { evaluate } from './arithmetic.js';
import type { Scope } from './scope.js';

const COMPARISONS = new Map([
  ['</2', '<'],
  ['>/2', '>'],
  ['=</2', '<='],
  ['>=/2', '>='],
  ['=:=/2', '==='],
  ['=\\=/2', '!=='],
]);

function not(test: Expression): Expression {
  const equality = test.kind === 'operator' && test.operator === '===';
  return equality ? { ...test, operator: '!==' } : operator('!', test);
}

function foreignCall(scope: Scope, callee: Signature, goal: Term): Expression {
  const operands = inputsOf(callee).map((i) => scope.argument(argumentsOf(goal)[i], callee, i));
  return { kind: 'foreign', callee, operands };
}

/** A goal that binds nothing, as a JavaScript condition. */
export function lowerTest(scope: Scope, goal: Term): Expression {
  const id = indicator(goal);
  const [left, right] = argumentsOf(goal);
  const comparison = COMPARISONS.get(id);
  if (comparison)
    return operator(
      comparison,
      evaluate(scope, left).expression,
      evaluate(scope, right).expression,
    );
  const callee = scope.planned.program.functions.get(id);
  if (callee && resultsOf(callee).length === 0) return foreignCall(scope, callee, goal);
  switch (id) {
    case 'true/0':
    case 'fail/0':
    case 'false/0':
      return { kind: 'boolean', value: id === 'true/0' };
    case ',/2':
    case ';/2':
      return operator(id === ',/2' ? '&&' : '||', lowerTest(scope, left), lowerTest(scope, right));
    case '\\+/1':
      return not(lowerTest(scope, left));
    case '=/2':
    case '==/2':
      return scope.same(scope.value(left), right);
    case '\\=/2':
    case '\\==/2':
      return not(scope.same(scope.value(left), right));
    case 'is/2':
      return scope.same(evaluate(scope, right), left);
    case 'ground/1':
    case 'nonvar/1':
      scope.value(left);
      return { kind: 'boolean', value: true };
    case 'integer/1':
    case 'float/1':
    case 'number/1':
      if (left.kind === 'compound') scope.refuse(left, 'is not a flat value');
      return {
        kind: 'boolean',
        value: [evaluate(scope, left).type.kind, 'number'].includes(nameOf(goal)),
      };
    default:
      return scope.refuse(goal, 'is not a test on flat values');
  }
}

/** The variable that a goal gives its first value, and that value. */
function definition(scope: Scope, goal: Term): [string, Value] | undefined {
  const id = indicator(goal);
  const args = argumentsOf(goal);
  const callee = scope.planned.program.functions.get(id);
  if (callee) {
    const [position] = resultsOf(callee);
    const name = position === undefined ? undefined : scope.unbound(args[position]);
    if (!name) return undefined;
    const operand = foreignCall(scope, callee, goal);
    return [
      name,
      {
        expression: { kind: 'accept', operand, of: callee, position },
        type: typeAt(callee, position),
      },
    ];
  }
  if (id !== 'is/2' && id !== '=/2') return undefined;
  const [left, right] = args.map((arg) => scope.unbound(arg));
  if (left) return [left, id === 'is/2' ? evaluate(scope, args[1]) : scope.value(args[1])];
  return right && id === '=/2' ? [right, scope.value(args[0])] : undefined;
}

/** Whether an expression can be repeated or moved at no cost and with no effect. */
export function isSimple({ kind }: Expression): boolean {
  return kind === 'local' || kind === 'number' || kind === 'atom';
}

/** The code for a goal that gives an unbound variable a value, or undefined for any other goal. */
export function lowerBinding(scope: Scope, goal: Term): Block | undefined {
  const [name, value] = definition(scope, goal) ?? [];
  if (!name || !value) return undefined;
  if (isSimple(value.expression)) {
    scope.bind(name, value);
    return [];
  }
  const variable = local(name);
  scope.bind(name, { expression: variable, type: value.type });
  return [{ kind: 'let', local: variable, value: value.expression }];
}

/** Code that runs `inside` if the guard goals hold. */
export function lowerGuard(
  scope: Scope,
  [goal, ...rest]: readonly Term[],
  inside: () => Block,
): Block {
  if (!goal) return inside();
  const binding = lowerBinding(scope, goal);
  if ([...scope.results].some((name) => scope.values.has(name)))
    scope.refuse(goal, 'binds a result in a guard');
  if (binding) return [...binding, ...lowerGuard(scope, rest, inside)];
  return when([lowerTest(scope, goal)], lowerGuard(scope, rest, inside));
}
