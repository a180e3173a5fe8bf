// These walks visit every node many times, mostly before the engine has optimized them. So they count
// through arrays, and copy only what changes.
import type { Block, Cell, Expression, Expressions, Local, Statement } from './ir.js';

const NO_BLOCKS: readonly Block[] = [];

/** The blocks directly inside a statement. */
export function blocksOf(statement: Statement): readonly Block[] {
  if (statement.kind === 'if') return [statement.yes, statement.no];
  if (statement.kind === 'try') return [statement.body, statement.handler];
  return 'body' in statement ? [statement.body] : NO_BLOCKS;
}

/** The statement with `change` applied to each block directly inside it. */
export function mapBlocks(statement: Statement, change: (block: Block) => Block): Statement {
  if (statement.kind === 'if') {
    const yes = change(statement.yes);
    const no = change(statement.no);
    return yes === statement.yes && no === statement.no
      ? statement
      : { kind: 'if', test: statement.test, yes, no };
  }
  if (!('body' in statement)) return statement;
  const body = change(statement.body);
  if (statement.kind !== 'try') return body === statement.body ? statement : { ...statement, body };
  const handler = change(statement.handler);
  return body === statement.body && handler === statement.handler
    ? statement
    : { ...statement, body, handler };
}

/** Replaces each statement at any depth, inner ones first. What does not change is not copied. */
export function rewrite(block: Block, change: (statement: Statement) => Block | Statement): Block {
  const within = (old: Block): Block => {
    let code: Statement[] | undefined;
    for (let i = 0; i < old.length; i++) {
      const made = change(mapBlocks(old[i], within));
      if (!code && made === old[i]) continue;
      code ??= old.slice(0, i);
      if ('kind' in made) code.push(made);
      else for (let k = 0; k < made.length; k++) code.push(made[k]);
    }
    return code ?? old;
  };
  return within(block);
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
    operands ??= expression.operands.slice();
    operands[i] = operand;
  }
  return operands ? ({ ...expression, operands } as Expression) : expression;
}

/** Visits every statement at any depth, in the order written. */
export function eachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (let i = 0; i < block.length; i++) {
    const statement = block[i];
    visit(statement);
    if (statement.kind === 'if') {
      eachStatement(statement.yes, visit);
      eachStatement(statement.no, visit);
    } else if ('body' in statement) eachStatement(statement.body, visit);
    if (statement.kind === 'try') eachStatement(statement.handler, visit);
  }
}

export function someStatement(block: Block, holds: (statement: Statement) => boolean): boolean {
  for (let i = 0; i < block.length; i++) {
    const s = block[i];
    if (holds(s)) return true;
    if (s.kind === 'if') {
      if (someStatement(s.yes, holds) || someStatement(s.no, holds)) return true;
    } else if ('body' in s && someStatement(s.body, holds)) return true;
    if (s.kind === 'try' && someStatement(s.handler, holds)) return true;
  }
  return false;
}

type Visitor = (local: Local) => void;

function eachLocalInAll(expressions: Expressions, visit: Visitor): void {
  for (let i = 0; i < expressions.length; i++) {
    const part = expressions[i];
    if (part.kind === 'local') visit(part);
    else if ('operands' in part) eachLocalInAll(part.operands, visit);
  }
}

export function eachLocalIn(expression: Expression | undefined, visit: Visitor): void {
  if (expression?.kind === 'local') visit(expression);
  else if (expression && 'operands' in expression) eachLocalInAll(expression.operands, visit);
}

/** Visits the locals that a statement itself mentions, but for those that it declares. */
export function eachLocal(statement: Statement, visit: Visitor): void {
  switch (statement.kind) {
    case 'assign':
      eachLocalIn(statement.target, visit);
      eachLocalIn(statement.value, visit);
      break;
    case 'if':
      eachLocalIn(statement.test, visit);
      break;
    case 'loop':
      eachLocalIn(statement.test, visit);
      eachLocalIn(statement.step?.target, visit);
      eachLocalIn(statement.step?.value, visit);
      break;
    case 'call':
      eachLocalIn(statement.callee, visit);
      eachLocalIn(statement.attempt?.choice, visit);
      eachLocalInAll(statement.args, visit);
      break;
    case 'succeed':
      eachLocalInAll(statement.results, visit);
      break;
    default:
      if ('value' in statement) eachLocalIn(statement.value, visit);
  }
}

const EXITS = new Set(['return', 'succeed', 'throw', 'break', 'continue']);

/** Whether control never reaches the end of a block. */
export function leaves(block: Block): boolean {
  const last = block.at(-1);
  if (last?.kind === 'if') return leaves(last.yes) && leaves(last.no);
  if (last?.kind === 'try') return leaves(last.body) && (!last.error || leaves(last.handler));
  return last !== undefined && EXITS.has(last.kind);
}

/** The local, literal or other expression under any types that it was given. */
export function bare(expression: Expression): Expression {
  return expression.kind === 'operator' && expression.operator === ''
    ? bare(expression.operands[0])
    : expression;
}

/** The global function that an expression calls, if it does. */
export function calledBy(expression: Expression): (Expression & { kind: 'global' }) | undefined {
  const callee = expression.kind === 'apply' ? expression.operands[0] : undefined;
  return callee?.kind === 'global' ? callee : undefined;
}

/** Whether two expressions are certain to have the same value. */
export function sameValue(left: Expression, right: Expression): boolean {
  const [a, b] = [bare(left), bare(right)];
  return a === b || (a.kind === 'literal' && b.kind === 'literal' && a.value === b.value);
}

export function sameValues(a: readonly Expression[], b: readonly Expression[]): boolean {
  return a.length === b.length && a.every((value, i) => sameValue(value, b[i]));
}

/** Whether two cells are certain to be the same one. */
export function sameCell(a: Cell | undefined, b: Cell | undefined): boolean {
  return a !== undefined && a.store === b?.store && sameValues(a.keys, b.keys);
}

/** Whether an expression can be repeated or moved at no cost and with no effect. */
export function isSimple(expression: Expression): boolean {
  return !('operands' in bare(expression));
}

/** The statement with `change` applied to each of its own expressions. */
export function mapExpressions(
  statement: Statement,
  change: (expression: Expression) => Expression,
): Statement {
  switch (statement.kind) {
    case 'assign': {
      const target = change(statement.target);
      const value = change(statement.value);
      const same = target === statement.target && value === statement.value;
      return same ? statement : { kind: 'assign', target, value };
    }
    case 'if': {
      const test = change(statement.test);
      const { yes, no } = statement;
      return test === statement.test ? statement : { kind: 'if', test, yes, no };
    }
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
    case 'update': {
      const { cell } = statement;
      if (!cell) return statement;
      const old = statement.change === 'write' && { old: change(statement.old) };
      return { ...statement, ...old, cell: { ...cell, keys: cell.keys.map(change) } };
    }
    case 'succeed':
      return { ...statement, results: statement.results.map(change) };
    default: {
      const value = 'value' in statement && statement.value && change(statement.value);
      return value && value !== statement.value ? { ...statement, value } : statement;
    }
  }
}
