import { deepStrictEqual } from 'node:assert';
import { EGraph, extract, type SaturateOptions, saturate } from '@equiv/egraph';
import { parseRules } from '@equiv/egraph/text';
import { parseTerm } from '@equiv/terms';

export interface Workload {
  readonly name: string;
  readonly rules: string;
  readonly term: string;
  readonly options?: SaturateOptions;
  /** The number of nodes at the end, where it is known without running. */
  readonly nodes?: number;
}

const SUMS = 'X + Y => Y + X.  X + (Y + Z) <=> (X + Y) + Z.';

/** The last is for measuring memory. */
export const WORKLOADS: readonly Workload[] = [
  {
    name: 'A sum of ten constants',
    rules: SUMS,
    term: 'a+b+c+d+e+f+g+h+i+j',
    nodes: 3 ** 10 - 2 ** 11 + 1 + 10,
  },
  {
    name: 'Multiplying out and factoring',
    rules: `${SUMS} X * Y => Y * X.  X * (Y * Z) <=> (X * Y) * Z.  X * (Y + Z) <=> X * Y + X * Z.`,
    term: '(a+b)*(c+d)*(e+f)',
  },
  {
    name: 'Bracketing a product of 40 matrices',
    rules: '(A * B) * C <=> A * (B * C).',
    term: Array.from({ length: 40 }, (_, i) => `m${i}`).join('*'),
    nodes: (40 ** 3 - 40) / 6 + 40,
  },
  {
    name: 'Growing to 10^6 nodes, and extracting',
    rules: 'n(X, Y) => n(l(X, Y), X).  n(X, Y) => n(r(X, Y), X).',
    term: 'n(a, b)',
    options: { nodes: 1_000_001 },
    nodes: 1_000_001,
  },
];

export function solve(
  { rules, term, options, nodes: expected }: Workload,
  { compile, explanations }: { compile?: boolean; explanations?: boolean } = {},
): { nodes: number; classes: number; cost: number } {
  const egraph = new EGraph({ explanations });
  const root = egraph.add(parseTerm(term));
  const settings = { scheduler: 'simple', iterations: 100, compile, ...options } as const;
  const { nodes, classes } = saturate(egraph, parseRules(rules), settings);
  deepStrictEqual(nodes, expected ?? nodes);
  return { nodes, classes, cost: extract(egraph, root).cost };
}
