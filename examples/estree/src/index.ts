import { EGraph, extract, saturate } from '@equiv/egraph';
import type { Expression } from 'estree';
import { estree, operands } from './adapter.js';
import { rules } from './rules.js';
import { type Type, typesFrom } from './types.js';

export { parse } from './rules.js';

/** Roughly what each operator costs to run. Any other node costs 1. */
const PRICES: Record<string, number> = { '*': 2, '/': 6, '%': 6, '**': 12 };

function cost(node: Expression, children: number[]): number {
  const own = ('operator' in node ? PRICES[node.operator] : undefined) ?? 1;
  return children.reduce((sum, child) => sum + child, own);
}

/** Rules drop, repeat and reorder operands, so nothing in the expression may have an effect. */
function requirePure(expression: Expression): void {
  const stack = [expression];
  for (let node = stack.pop(); node; node = stack.pop()) {
    const operator = 'operator' in node ? node.operator : '';
    const known =
      node.type === 'Identifier' || node.type === 'Literal' || operands(node).length > 0;
    if (!known || 'regex' in node || /^[a-z]/.test(operator)) {
      throw new RangeError(
        `cannot optimize ${'regex' in node ? 'a RegExp' : operator || node.type}`,
      );
    }
    stack.push(...operands(node));
  }
}

/**
 * The cheapest expression that the rules find for one made of names, literals and operators.
 * The names must hold primitive values, and `types` says what else is known about them.
 */
export function optimize(expression: Expression, types: Record<string, Type> = {}): Expression {
  requirePure(expression);
  const analysis = typesFrom(new Map(Object.entries(types)));
  const egraph = new EGraph({ adapter: estree, analysis });
  const root = egraph.add(expression);
  saturate(egraph, rules, { nodes: 10_000 });
  return extract(egraph, root, { cost }).term;
}
