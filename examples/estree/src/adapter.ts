import type { Adapter } from '@equiv/terms';
import type { Expression } from 'estree';

/** The members that hold the operands of each kind of node that may be rewritten. */
const OPERANDS: Partial<Record<Expression['type'], readonly string[]>> = {
  UnaryExpression: ['argument'],
  BinaryExpression: ['left', 'right'],
  LogicalExpression: ['left', 'right'],
  ConditionalExpression: ['test', 'consequent', 'alternate'],
};

export function operands(node: Expression): Expression[] {
  const members = node as unknown as Record<string, Expression>;
  return (OPERANDS[node.type] ?? []).map((key) => members[key]);
}

/** Lets the e-graph read and build ESTree nodes. In a rule, `$a` is a variable. */
export const estree: Adapter<Expression, string> = {
  variableKey: (node) =>
    node.type === 'Identifier' && node.name.startsWith('$') ? node.name.slice(1) : undefined,
  symbol(node) {
    if (node.type === 'Identifier') return `name ${node.name}`;
    if (node.type === 'Literal') return `${typeof node.value} ${node.value}`;
    return 'operator' in node ? node.operator : node.type;
  },
  children: operands,
  rebuild: (node, children) => ({
    ...node,
    ...Object.fromEntries((OPERANDS[node.type] ?? []).map((key, i) => [key, children[i]])),
  }),
};
