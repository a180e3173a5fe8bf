import type { Block, Expression, Expressions, Local, Statement } from './ir.js';

/** The blocks directly inside a statement. */
export function blocksOf(statement: Statement): Block[] {
  if (statement.kind === 'if') return [statement.yes, statement.no];
  if (statement.kind === 'try') return [statement.body, statement.handler];
  return 'body' in statement ? [statement.body] : [];
}

/** The statement with `change` applied to each block directly inside it. */
export function mapBlocks(statement: Statement, change: (block: Block) => Block): Statement {
  if (statement.kind === 'if') {
    const [yes, no] = [change(statement.yes), change(statement.no)];
    return yes === statement.yes && no === statement.no
      ? statement
      : { kind: 'if', test: statement.test, yes, no };
  }
  if (!('body' in statement)) return statement;
  const body = change(statement.body);
  if (statement.kind === 'try') return { ...statement, body, handler: change(statement.handler) };
  return body === statement.body ? statement : { ...statement, body };
}

/** Replaces each statement at any depth, inner ones first. What does not change is not copied. */
export function rewrite(block: Block, change: (statement: Statement) => Block | Statement): Block {
  const inner = (nested: Block): Block => rewrite(nested, change);
  let code: Statement[] | undefined;
  for (let i = 0; i < block.length; i++) {
    const made = change(mapBlocks(block[i], inner));
    if (!code && made === block[i]) continue;
    code ??= block.slice(0, i);
    if ('kind' in made) code.push(made);
    else for (const statement of made) code.push(statement);
  }
  return code ?? block;
}

/** Replaces each expression at any depth, outer ones first. */
export function replace(
  expression: Expression,
  change: (part: Expression) => Expression | undefined,
): Expression {
  const made = change(expression);
  if (made || !('operands' in expression)) return made ?? expression;
  let operands: Expression[] | undefined;
  for (let i = 0; i < expression.operands.length; i++) {
    const operand = replace(expression.operands[i], change);
    if (operand === expression.operands[i]) continue;
    operands ??= [...expression.operands];
    operands[i] = operand;
  }
  return operands ? ({ ...expression, operands } as Expression) : expression;
}

/** Visits every statement at any depth, in the order written. */
export function eachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    if (statement.kind === 'if') {
      eachStatement(statement.yes, visit);
      eachStatement(statement.no, visit);
    } else if ('body' in statement) eachStatement(statement.body, visit);
    if (statement.kind === 'try') eachStatement(statement.handler, visit);
  }
}

export function someStatement(block: Block, holds: (statement: Statement) => boolean): boolean {
  return block.some((s) => holds(s) || blocksOf(s).some((inner) => someStatement(inner, holds)));
}

/** The expressions of a statement itself. */
function expressionsOf(statement: Statement): readonly (Expression | undefined)[] {
  switch (statement.kind) {
    case 'assign':
      return [statement.target, statement.value];
    case 'if':
      return [statement.test];
    case 'loop':
      return [statement.test, statement.step?.target, statement.step?.value];
    case 'call':
      return [statement.callee, statement.attempt?.choice, ...statement.args];
    case 'succeed':
      return statement.results;
    default:
      return 'value' in statement ? [statement.value] : [];
  }
}

export function eachLocalIn(expression: Expression, visit: (local: Local) => void): void {
  if (expression.kind === 'local') visit(expression);
  else if ('operands' in expression)
    for (const part of expression.operands) eachLocalIn(part, visit);
}

/** Visits the locals that a statement itself mentions, but for those that it declares. */
export function eachLocal(statement: Statement, visit: (local: Local) => void): void {
  for (const expression of expressionsOf(statement)) if (expression) eachLocalIn(expression, visit);
}

/** Whether control never reaches the end of a block. */
export function leaves(block: Block): boolean {
  const last = block.at(-1);
  if (last?.kind === 'if') return leaves(last.yes) && leaves(last.no);
  if (last?.kind === 'try') return leaves(last.body) && (!last.error || leaves(last.handler));
  return ['return', 'succeed', 'throw', 'break', 'continue'].includes(last?.kind ?? '');
}

/** The local, literal or other expression under any types that it was given. */
export function bare(expression: Expression): Expression {
  return expression.kind === 'operator' && expression.operator === ''
    ? bare(expression.operands[0])
    : expression;
}

/** Whether an expression calls this function of the runtime. */
export function isCallOf(
  expression: Expression,
  name: string,
): expression is Expression & { kind: 'apply'; operands: Expressions } {
  const callee = expression.kind === 'apply' ? expression.operands[0] : undefined;
  return callee?.kind === 'global' && callee.name === name;
}

/** Whether two expressions are certain to have the same value. */
export function sameValue(left: Expression, right: Expression): boolean {
  const [a, b] = [bare(left), bare(right)];
  return a === b || (a.kind === 'literal' && b.kind === 'literal' && a.value === b.value);
}

export function sameValues(a: readonly Expression[], b: readonly Expression[]): boolean {
  return a.length === b.length && a.every((value, i) => sameValue(value, b[i]));
}

/** Whether an expression can be repeated or moved at no cost and with no effect. */
export function isSimple(expression: Expression): boolean {
  return ['local', 'literal', 'global'].includes(bare(expression).kind);
}

/** The statement with `change` applied to each of its own expressions. */
export function mapExpressions(
  statement: Statement,
  change: (expression: Expression) => Expression,
): Statement {
  switch (statement.kind) {
    case 'assign':
      return { ...statement, target: change(statement.target), value: change(statement.value) };
    case 'if':
      return { kind: 'if', test: change(statement.test), yes: statement.yes, no: statement.no };
    case 'loop': {
      const { test, step } = statement;
      return {
        ...statement,
        ...(test && { test: change(test) }),
        ...(step && { step: { ...step, value: change(step.value) } }),
      };
    }
    case 'call':
      return { ...statement, args: statement.args.map(change) };
    case 'succeed':
      return { ...statement, results: statement.results.map(change) };
    default: {
      const value = 'value' in statement && statement.value && change(statement.value);
      return value && value !== statement.value ? { ...statement, value } : statement;
    }
  }
}
