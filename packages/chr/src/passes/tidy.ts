// Makes code shorter and easier to read: unused values and mere copies go, and tests that leave a
// block become conditions around the rest of it.

import { and, not, when } from '../ir/build.js';
import type { Block, Expression, Label, Local, Procedure, Statement } from '../ir/ir.js';
import {
  bare,
  calledBy,
  eachLocal,
  eachLocalIn,
  eachStatement,
  mapBlocks,
  mapExpressions,
  replace,
  rewrite,
  someStatement,
} from '../ir/walk.js';

const DEEPEST_NESTING = 4;

function hasNoEffect(expression: Expression): boolean {
  if (!('operands' in expression)) return true;
  const acts =
    expression.kind === 'new' ||
    (expression.kind === 'apply' && !calledBy(expression)?.reads) ||
    (expression.kind === 'operator' && /^(--|yield)$/.test(expression.operator));
  return !acts && expression.operands.every(hasNoEffect);
}

function dropUnused(body: Block): Block {
  const uses = new Map<Local, number>();
  const assigned = new Set<Expression>();
  const [use, disuse] = [1, -1].map((step) => (used: Local): void => {
    const count = uses.get(used);
    if (count !== undefined) uses.set(used, count + step);
  });
  eachStatement(body, (statement) => {
    if (statement.kind === 'let') uses.set(statement.local, 0);
    eachLocal(statement, use);
    if (statement.kind === 'assign') assigned.add(statement.target);
    if (statement.kind === 'loop' && statement.step) assigned.add(statement.step.target);
    if (statement.kind === 'call' && statement.attempt) assigned.add(statement.attempt.outcome);
  });
  const replacements = new Map<Expression, Expression>();
  // From the end, so that a value whose only use has gone goes too.
  const sweep = (block: Block): Block => {
    const kept: Statement[] = [];
    for (let i = block.length - 1; i >= 0; i--) {
      const statement = block[i];
      if (
        statement.kind !== 'let' ||
        !statement.value ||
        assigned.has(statement.local) ||
        !hasNoEffect(statement.value)
      ) {
        kept.push(mapBlocks(statement, sweep));
        continue;
      }
      const { local, value } = statement;
      const next = kept.at(-1);
      const isReadNext =
        next?.kind === 'let' &&
        next.value?.kind === 'apply' &&
        calledBy(next.value)?.reads &&
        next.value.operands[1] === local;
      if (!uses.get(local)) eachLocalIn(value, disuse);
      else if (
        (bare(value).kind === 'local' && !assigned.has(bare(value))) ||
        (isReadNext && uses.get(local) === 1)
      )
        replacements.set(local, value);
      else kept.push(statement);
    }
    kept.reverse();
    return kept.length === block.length && kept.every((s, i) => s === block[i]) ? block : kept;
  };
  const swept = sweep(body);
  if (replacements.size === 0) return swept;
  const standIn = (part: Expression): Expression | undefined => {
    const value = part.kind === 'local' ? replacements.get(part) : undefined;
    return value && substitute(value);
  };
  const substitute = (expression: Expression): Expression => replace(expression, standIn);
  return rewrite(swept, (statement) => mapExpressions(statement, substitute));
}

/** The test under which a statement leaves a block, if that is all it does. */
function exitTest(statement: Statement, label: Label): Expression | undefined {
  if (statement.kind !== 'if' || statement.no.length > 0 || statement.yes.length !== 1)
    return undefined;
  const [exit] = statement.yes;
  return exit.kind === 'break' && exit.label === label ? statement.test : undefined;
}

function nestedFrom(body: Block, label: Label): Block {
  const exit = body.findIndex((inner) => exitTest(inner, label));
  if (exit < 0) return body;
  const test = not(exitTest(body[exit], label) as Expression);
  const rest = nestedFrom(body.slice(exit + 1), label);
  const [only] = rest;
  const joins = rest.length === 1 && only.kind === 'if' && only.no.length === 0;
  return [
    ...body.slice(0, exit),
    ...(joins ? when(and(test, only.test), only.yes) : when(test, rest)),
  ];
}

function nest(statement: Statement): Block | Statement {
  if (statement.kind !== 'block') return statement;
  const { label, body } = statement;
  const others = body.filter((inner) => !exitTest(inner, label));
  if (
    body.length - others.length > DEEPEST_NESTING ||
    someStatement(others, (s) => s.kind === 'break' && s.label === label)
  )
    return statement;
  const code = nestedFrom(body, label);
  // Braces let the next rule use the same names.
  return code.some(({ kind }) => kind === 'let') ? [{ ...statement, body: code }] : code;
}

export function tidy(procedure: Procedure): Procedure {
  const body = rewrite(dropUnused(procedure.body), nest);
  const last = body.at(-1);
  const needless =
    last?.kind === 'block' &&
    !someStatement(last.body, (s) => s.kind === 'break' && s.label === last.label);
  return { ...procedure, body: needless ? [...body.slice(0, -1), ...last.body] : body };
}
