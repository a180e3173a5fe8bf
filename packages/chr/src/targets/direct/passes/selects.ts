// A procedure that only picks one of two small integers, by what a cell holds, is put in the place of
// its calls as arithmetic. What a store holds is hard to predict, and a missed branch costs more.
import { declare, local, op } from '../../../ir/build.js';
import type { Block, Call, Expression, Local, Procedure, Statement } from '../../../ir/ir.js';
import { isDense } from '../../../ir/types.js';
import { isSimple, mapExpressions, replace, rewrite } from '../../../ir/walk.js';

/** Whether an expression can be worked out even if its value is not wanted. */
function isArithmetic(expression: Expression): boolean {
  if (expression.kind !== 'operator') return !('operands' in expression);
  return /^[-+~^]?$/.test(expression.operator) && expression.operands.every(isArithmetic);
}

/** The steps of a block that only does arithmetic, and its one result. */
function valueOfBlock(block: Block): [Block, Expression] | undefined {
  const steps = block.slice(0, -1);
  const last = block.at(-1);
  if (last?.kind !== 'succeed' || last.results.length !== 1) return undefined;
  const computes = (step: Statement): boolean =>
    step.kind === 'comment' || (step.kind === 'let' && !!step.value && isArithmetic(step.value));
  return steps.every(computes) && isArithmetic(last.results[0])
    ? [steps, last.results[0]]
    : undefined;
}

/** All ones if a test of a cell's sign holds, and otherwise zero. */
function maskOf(test: Expression, cell: Local): Expression | undefined {
  if (test.kind !== 'operator') return undefined;
  const [left, right] = test.operands;
  if (left !== cell || right?.kind !== 'literal' || right.value !== 0) return undefined;
  if (test.operator === '<') return op('>>', cell, 31);
  return test.operator === '>' ? op('>>', op('-', 0, cell), 31) : undefined;
}

/** The steps and the result of a procedure without its branch, if it is such a choice. */
function withoutBranch({ body }: Procedure): [Block, Expression] | undefined {
  const [read, comment, branch, ...rest] = body;
  if (read?.kind !== 'let' || !read.reads || read.value?.kind !== 'item') return undefined;
  if (comment?.kind !== 'comment' || branch?.kind !== 'if' || branch.no.length > 0)
    return undefined;
  const mask = maskOf(branch.test, read.local);
  const yes = valueOfBlock(branch.yes);
  const no = valueOfBlock(rest);
  if (!mask || !yes || !no) return undefined;
  const result = op('^', no[1], op('&', op('^', yes[1], no[1]), mask));
  return [[read, comment, ...yes[0], ...no[0]], result];
}

function inPlaceOf(call: Call, callee: Procedure): Block | undefined {
  const type = call.results[0]?.type;
  const choice = type && isDense(type) && call.args.every(isSimple) && withoutBranch(callee);
  if (!choice) return undefined;
  const [steps, result] = choice;
  const names = new Map<Expression, Expression>(
    callee.parameters.map((parameter, i) => [parameter, call.args[i]]),
  );
  return [...steps, declare(call.results[0], result)].map((step) => {
    const renamed = mapExpressions(step, (value) => replace(value, (part) => names.get(part)));
    if (renamed.kind !== 'let' || renamed.local === call.results[0]) return renamed;
    const own = local(renamed.local.hint, renamed.local.type);
    names.set(renamed.local, own);
    return { ...renamed, local: own };
  });
}

export function inlineSelects(procedures: readonly Procedure[]): Procedure[] {
  const byName = new Map<Expression, Procedure>(procedures.map((each) => [each.name, each]));
  return procedures.map((procedure) => ({
    ...procedure,
    body: rewrite(procedure.body, (statement) => {
      const callee = statement.kind === 'call' && byName.get(statement.callee);
      return (callee && inPlaceOf(statement, callee)) || statement;
    }),
  }));
}
