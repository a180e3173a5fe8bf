import type { Adapter } from '@equiv/terms';
import { childrenOf, same } from '../adapter.js';
import { Solver } from '../solver.js';
import { labelsOf } from './explanation.js';
import type { Equation } from './graph.js';

/** Each label costs a replay of the equations, so these bound the extra work of a failure. */
const MOST_LABELS = 32;
const MOST_NODES = 2000;

function isSmall<T, L>(adapter: Adapter<T>, equations: readonly Equation<T, L>[]): boolean {
  const nodes = equations.flatMap(({ left, right }) => [left, right]);
  for (const node of nodes) {
    const children = childrenOf(adapter, node);
    if (nodes.length + children.length > MOST_NODES) return false;
    nodes.push(...children);
  }
  return true;
}

function fails<T, L>(
  adapter: Adapter<T>,
  equations: readonly Equation<T, L>[],
  rational: boolean,
): boolean {
  const solver = new Solver(adapter);
  if (equations.some(({ left, right }) => solver.equate(left, right))) return true;
  return !rational && !(solver.solution(false) instanceof Map);
}

/**
 * The labels of equations that fail together, less those that the failure can do without.
 * A proof may take a detour: with `X = f(A)`, `X = f(B)` and `X = f(C)`, it links B to C by way
 * of A, though the last two equations are enough.
 */
export function necessaryLabels<T, L>(
  adapter: Adapter<T>,
  equations: readonly Equation<T, L>[],
  rational: boolean,
): L[] {
  const labels = labelsOf(equations);
  // The newest equation is the one that failed: the others held without it.
  const newest = equations[equations.length - 1];
  if (labels.every((label) => same(label, newest.label))) return labels;
  if (labels.length > MOST_LABELS || !isSmall(adapter, equations)) return labels;
  let needed = equations;
  for (const label of labels) {
    if (same(label, newest.label)) continue;
    const rest = needed.filter((equation) => !same(equation.label, label));
    if (fails(adapter, rest, rational)) needed = rest;
  }
  return labelsOf(needed);
}
