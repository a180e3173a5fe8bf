// Most values are no objects, and need neither dereferencing nor a comparison of their parts. A test
// of that in place costs next to nothing even before the engine has optimized the code, unlike a call.
import { and, assign, declare, op, or, run, when } from '../build.js';
import type { Block, Expression, Procedure, Statement } from '../ir.js';
import { isCallOf, isSimple, mapExpressions, replace, rewrite } from '../walk.js';

const isObject = (value: Expression): Expression => op('===', op('typeof', value), 'object');

function checked(expression: Expression): Expression | undefined {
  if (expression.kind !== 'apply') return undefined;
  const { 1: value, 2: other } = expression.operands;
  if (isCallOf(expression, 'deref') && isSimple(value))
    return op('?', isObject(value), expression, value);
  if (isCallOf(expression, 'clash') && isSimple(value) && isSimple(other))
    return op('?', or(isObject(value), isObject(other)), expression, op('!==', value, other));
  if (!isCallOf(expression, 'same') || !isSimple(other)) return undefined;
  const held = isCallOf(value, 'deref') ? value.operands[1] : value;
  return isSimple(held) || held.kind === 'field'
    ? or(op('===', held, other), and(isObject(held), expression))
    : undefined;
}

const inExpression = (expression: Expression): Expression => replace(expression, checked);

function inStatement(statement: Statement): Block | Statement {
  const target =
    statement.kind === 'let'
      ? statement.local
      : statement.kind === 'assign'
        ? statement.target
        : undefined;
  const value = 'value' in statement && statement.value;
  if (target?.kind !== 'local' || !value || !isCallOf(value, 'deref'))
    return mapExpressions(statement, inExpression);
  const held = value.operands[1];
  const further = held === target ? value : run('deref', target);
  const check = when(isObject(target), [assign(target, further)]);
  if (statement.kind === 'let') return [declare(target, held), check[0]];
  return held === target ? check : [assign(target, held), check[0]];
}

export function inlineChecks(procedure: Procedure): Procedure {
  return { ...procedure, body: rewrite(procedure.body, inStatement) };
}
