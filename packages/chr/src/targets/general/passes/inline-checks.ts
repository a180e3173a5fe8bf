// Most values are no bound variables, and need neither dereferencing nor a comparison of their parts.
// A test of that in place costs next to nothing even before the engine has optimized the code, unlike
// a call. So does a look at a term's constructor, unlike `instanceof`.

import { and, assign, declare, op, or, when } from '../../../ir/build.js';
import type { Block, Expression, Expressions, Procedure, Statement } from '../../../ir/ir.js';
import { calledBy, isSimple, mapExpressions, replace, rewrite } from '../../../ir/walk.js';
import { field, type RuntimeName, run } from '../runtime.js';

const isCallOf = (
  expression: Expression,
  name: RuntimeName,
): expression is Expression & { kind: 'apply'; operands: Expressions } =>
  calledBy(expression)?.name === name;

const isObject = (value: Expression): Expression => op('===', op('typeof', value), 'object');

/** No primitive has this member either. Compiled code tests for it sooner than for an object. */
const mayBeBound = (term: Expression): Expression =>
  op('!==', field<'variable'>(term, 'value'), undefined);

/** V8 does not know that these members are Booleans, and would test them for every false value. */
const isFlag = (part: Expression): boolean =>
  part.kind === 'field' && /^(alive|settled|watched)$/.test(part.name);

function checked(expression: Expression): Expression | undefined {
  if (isFlag(expression)) return op('===', expression, true);
  if (
    expression.kind === 'operator' &&
    expression.operator === '!' &&
    isFlag(expression.operands[0])
  )
    return op('===', expression.operands[0], false);
  if (expression.kind === 'operator' && expression.operator === 'instanceof') {
    const { 0: term, 1: type } = expression.operands;
    return isSimple(term)
      ? and(isObject(term), op('===', field<'object'>(term, 'constructor'), type))
      : undefined;
  }
  if (expression.kind !== 'apply') return undefined;
  const { 1: value, 2: other } = expression.operands;
  if (isCallOf(expression, 'deref') && isSimple(value))
    return op('?', mayBeBound(value), expression, value);
  if (isCallOf(expression, 'clash') && isSimple(value) && isSimple(other))
    return op('?', or(isObject(value), isObject(other)), expression, op('!==', value, other));
  if (!isCallOf(expression, 'same') || !isSimple(other)) return undefined;
  const held = isCallOf(value, 'deref') ? value.operands[1] : value;
  return isSimple(held) || held.kind === 'field'
    ? or(op('===', held, other), and(isObject(held), run('same', held, other)))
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
  const check = when(mayBeBound(target), [assign(target, further)]);
  if (statement.kind === 'let') return [declare(target, held), check[0]];
  return held === target ? check : [assign(target, held), check[0]];
}

export function inlineChecks(procedure: Procedure): Procedure {
  return { ...procedure, body: rewrite(procedure.body, inStatement) };
}
