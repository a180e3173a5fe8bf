// The tour fits a terminal of 80 by 24, with a line left for the prompt.
import { styleText } from 'node:util';
import { prove } from '@equiv/congruence';
import { EGraph, extract, saturate } from '@equiv/egraph';
import { parseRules } from '@equiv/egraph/text';
import { readGraph } from '@equiv/graph-files';
import { kruskal } from '@equiv/spanning-tree';
import { formatTerm, parseTerm } from '@equiv/terms';
import { unify } from '@equiv/unify';
import { routes, rules } from '../../generated/assets.js';
import { race } from './race.js';

const ALGEBRA = `
  shift  @ X * 2 => X << 1.
  move   @ (X * Y) / Z => X * (Y / Z).
  cancel @ X / X => 1.
  unit   @ X * 1 => X.
`;

function whole(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

function bold(text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText('bold', text) : text;
}

function showRules(): void {
  console.log(`\n${bold('Union-find is these seven rules')}, with no types or modes declared:`);
  for (const line of rules.split('\n')) if (line.includes('<=>')) console.log(`  ${line}`);
}

function showRace(): void {
  // The heading comes first, to be read while the race runs.
  console.log(`\n${bold('A million makes, unions and finds')}, timed now:`);
  const { hand, undeclared, library, sets } = race(rules, 1e6);
  const row = (name: string, time: number): string =>
    `  ${name.padEnd(41)}${whole(time).padStart(6)} ms${(time / hand).toFixed(1).padStart(6)}x`;
  console.log(row('hand-written JavaScript', hand));
  console.log(row('the rules above, compiled as they stand', undeclared));
  console.log(`${row('UnionFind, from rules with declarations', library)}  (${whole(sets)} sets)`);
}

async function airports(): Promise<string> {
  const graph = await readGraph(routes, { format: 'json' });
  const { edges, weight } = kruskal(graph);
  return `${edges.length} of ${whole(graph.edgeCount)} routes join ${graph.nodeCount} US airports in ${whole(weight)} km`;
}

function unifier(left: string, right: string): string {
  const result = unify(parseTerm(left), parseTerm(right));
  if (!result.ok) return `${left} and ${right} differ`;
  const bindings = [...result.bindings].map(([name, term]) => `${name} = ${formatTerm(term)}`);
  return `${left} = ${right} if ${bindings.join(', ')}`;
}

function congruence(equations: readonly string[], goal: string): string {
  const [{ equal }] = prove(`${equations.join('. ')}. ?- ${goal}.`).goals;
  return `${equations.join(' and ')} ${equal ? 'prove' : 'do not prove'} ${goal}`;
}

function simplest(formula: string): string {
  const egraph = new EGraph();
  const root = egraph.add(parseTerm(formula));
  saturate(egraph, parseRules(ALGEBRA));
  return `the simplest form of ${formula} is ${formatTerm(extract(egraph, root).term)}`;
}

/** Prints the tour. Every figure and answer in it is computed as it runs. */
export async function tour(): Promise<void> {
  console.log(`${bold('Equiv')}: which of these things are the same, and why?`);
  showRules();
  showRace();
  const applications = {
    'Spanning tree': await airports(),
    Unification: unifier('fn(A, list(A))', 'fn(int, B)'),
    Congruence: congruence(['f(f(f(a))) = a', 'f(f(a)) = a'], 'f(a) = a'),
    Rewriting: simplest('(a * 2) / 2'),
  };
  console.log();
  for (const [name, line] of Object.entries(applications)) {
    console.log(`${bold(name.padEnd(15))}${line}`);
  }
  console.log(
    `\n\`equiv --help\` lists the commands. The playground, in a clone: ${bold('npm run web')}`,
  );
}
