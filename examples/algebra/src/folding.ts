import type { Analysis, EGraph, Id } from '@equiv/egraph';
import { compound, integer, type Term } from '@equiv/terms';

/** The value of a class, if it is known to be an integer. */
export type Value = bigint | undefined;

/** Larger numbers are left as the terms that they are, so that 9^9^9 takes no time. */
const LARGEST = 10n ** 30n;

function evaluate(name: string, [a, b]: bigint[]): Value {
  if (b === undefined) return name === '-' && a !== undefined ? -a : undefined;
  if (name === '+') return a + b;
  if (name === '-') return a - b;
  if (name === '*') return a * b;
  if (name === '/' && b !== 0n && a % b === 0n) return a / b;
  if (name === '^' && b >= 0n && b <= 100n) return a ** b;
  return undefined;
}

function make(node: Term, children: Value[]): Value {
  if (node.kind === 'integer') return node.value;
  if (node.kind !== 'compound' || children.length > 2) return undefined;
  if (!children.every((child) => child !== undefined)) return undefined;
  const value = evaluate(node.name, children);
  return value !== undefined && value < LARGEST && value > -LARGEST ? value : undefined;
}

/** Constant folding: works out the value of each class, and leaves that number in place of its terms. */
export const folding: Analysis<Term, Value> = {
  make,
  merge(a, b) {
    if (a !== undefined && b !== undefined && a !== b) {
      throw new RangeError(`the formula makes ${a} equal to ${b}; does it divide by zero?`);
    }
    return a ?? b;
  },
  modify(egraph, id, value) {
    if (value === undefined) return;
    if (egraph.lookup(integer(value)) !== egraph.find(id)) addValue(egraph, id, value);
    // Nothing is simpler than a number, and rules would write 0 as x * 0 in ever more ways.
    egraph.prune(id);
  },
};

/** Merging `id` itself would do, but an explanation reads better with a sum such as 1 + 2. */
function addValue(egraph: EGraph<Term, Value>, id: Id, value: bigint): void {
  for (const { node, children } of egraph.nodes(id)) {
    const values = children.map((child) => egraph.fact(child));
    if (node.kind !== 'compound' || make(node, values) === undefined) continue;
    const sum = compound(node.name, (values as bigint[]).map(integer));
    egraph.merge(egraph.add(sum), egraph.add(integer(value)), 'arithmetic');
    return;
  }
}
