// Short ways to write the intermediate form. A plain value stands for its literal.
import type { Block, Expression, Local, Statement } from './ir.js';
import type { ValueType } from './types.js';

export type Operand = Expression | number | bigint | string | boolean | null | undefined;

export function literal(value: Operand): Expression {
  return typeof value === 'object' && value !== null ? value : { kind: 'literal', value };
}

export function local(hint: string, type?: ValueType): Local {
  return type ? { kind: 'local', hint, type } : { kind: 'local', hint };
}

/** The expression with a type. A local has its own, so it gets a new face that stands for it. */
export function typed(expression: Expression, type: ValueType): Expression {
  return expression.kind === 'local'
    ? { kind: 'operator', operator: '', operands: [expression], type }
    : { ...expression, type };
}

export const js = (name: string): Expression => ({ kind: 'global', name, origin: 'javascript' });

/** Turns a function's own rest arguments into expressions, in place. */
function literals(operands: Operand[]): Expression[] {
  for (let i = 0; i < operands.length; i++) operands[i] = literal(operands[i]);
  return operands as Expression[];
}

export function op(operator: string, ...operands: Operand[]): Expression {
  return { kind: 'operator', operator, operands: literals(operands) };
}

export function field(object: Expression, name: string): Expression {
  return { kind: 'field', name, operands: [object] };
}

export function item(array: Expression, index: Operand): Expression {
  return { kind: 'item', operands: [array, literal(index)] };
}

export function apply(...operands: [callee: Expression, ...args: Operand[]]): Expression {
  return { kind: 'apply', operands: literals(operands) };
}

export function send(object: Expression, method: string, ...args: Operand[]): Expression {
  return apply(field(object, method), ...args);
}

export function create(...operands: [type: Expression, ...args: Operand[]]): Expression {
  return { kind: 'new', operands: literals(operands) };
}

export function array(items: readonly Operand[]): Expression {
  return { kind: 'array', operands: items.map(literal) };
}

/** An object with the members that are not `undefined`. */
export function record(members: Readonly<Record<string, Operand>>): Expression {
  const given = Object.entries(members).filter(([, value]) => value !== undefined);
  const operands = given.map(([, value]) => literal(value));
  return { kind: 'record', names: given.map(([name]) => name), operands };
}

export function lambda(parameters: readonly Local[], value: Expression): Expression {
  return { kind: 'lambda', parameters, operands: [value] };
}

export function isLiteral(expression: Expression, value: boolean): boolean {
  return expression.kind === 'literal' && expression.value === value;
}

const OPPOSITES = new Map([
  ['===', '!=='],
  ['!==', '==='],
]);

export function not(test: Expression): Expression {
  if (test.kind === 'literal') return literal(!test.value);
  if (test.kind !== 'operator') return op('!', test);
  const { operator, operands } = test;
  if (operator === '!') return operands[0];
  const opposite = OPPOSITES.get(operator);
  return opposite ? op(opposite, ...operands) : op('!', test);
}

function joined(operator: string, neutral: boolean, tests: readonly Expression[]): Expression {
  const left = tests.filter((test) => !isLiteral(test, neutral));
  if (left.length === 0 || isLiteral(left[0], !neutral)) return left[0] ?? literal(neutral);
  return left.reduce((a, b) => op(operator, a, b));
}

export const and = (...tests: Expression[]): Expression => joined('&&', true, tests);
export const or = (...tests: Expression[]): Expression => joined('||', false, tests);

export function declare(variable: Local, value?: Operand): Statement {
  return value === undefined
    ? { kind: 'let', local: variable }
    : { kind: 'let', local: variable, value: literal(value) };
}

export function assign(target: Expression, value: Operand): Statement {
  return { kind: 'assign', target, value: literal(value) };
}

export const perform = (value: Expression): Statement => ({ kind: 'do', value });
export const give = (value: Operand): Statement => ({ kind: 'return', value: literal(value) });
export const raise = (value: Expression): Statement => ({ kind: 'throw', value });
export const SUCCEED: Statement = { kind: 'succeed', results: [] };

/** `yes` if the test holds, else `no`. */
export function when(test: Expression, yes: Block, no: Block = []): Block {
  if (test.kind === 'literal') return test.value ? yes : no;
  return [{ kind: 'if', test, yes, no }];
}
