import type { Block, Expression, Expressions, Local, Statement } from './ir.js';

/** The blocks directly inside a statement. */
export function blocksOf(statement: Statement): Block[] {
  if (statement.kind === 'if') return [statement.yes, statement.no];
  if (statement.kind === 'try') return [statement.body, statement.handler];
  return 'body' in statement ? [statement.body] : [];
}

/** The statement with `rewrite` applied to each block directly inside it. */
export function mapBlocks(statement: Statement, rewrite: (block: Block) => Block): Statement {
  if (statement.kind === 'if') {
    return { ...statement, yes: rewrite(statement.yes), no: rewrite(statement.no) };
  }
  if (statement.kind === 'try') {
    return { ...statement, body: rewrite(statement.body), handler: rewrite(statement.handler) };
  }
  return 'body' in statement ? { ...statement, body: rewrite(statement.body) } : statement;
}

/** Replaces each statement at any depth, inner ones first. */
export function rewrite(block: Block, change: (statement: Statement) => Block): Block {
  const code: Statement[] = [];
  for (const statement of block) {
    for (const made of change(mapBlocks(statement, (inner) => rewrite(inner, change))))
      code.push(made);
  }
  return code;
}

/** Visits every statement at any depth, in the order written. */
export function eachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    for (const inner of blocksOf(statement)) eachStatement(inner, visit);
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
export function isCallOf(expression: Expression, name: string): expression is Expression & { kind: 'apply'; operands: Expressions } {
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
      return { ...statement, test: change(statement.test) };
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
    default:
      return 'value' in statement && statement.value
        ? { ...statement, value: change(statement.value) }
        : statement;
  }
}
