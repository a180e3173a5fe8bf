import { EGraph, type Explanation, explain, extract, saturate } from '@equiv/egraph';
import type { Term } from '@equiv/terms';
import { folding } from './folding.js';
import { rules } from './rules.js';

/** Counts symbols, but a derivative is so dear that it stays only if no rule can remove it. */
function cost(node: Term, children: number[]): number {
  const size = children.reduce((sum, child) => sum + child, 1);
  return node.kind === 'compound' && node.name === 'd' ? 100 * size : size;
}

/** The smallest form of a formula that the rules find, with the steps that lead to it. */
export function simplify(formula: Term): { best: Term; why(): Explanation<Term> } {
  const egraph = new EGraph({ analysis: folding, explanations: true });
  const root = egraph.add(formula);
  saturate(egraph, rules, { iterations: 16, nodes: 10_000 });
  const best = extract(egraph, root, { cost }).term;
  return { best, why: () => explain(egraph, root, egraph.add(best)) as Explanation<Term> };
}
