import { styleText } from 'node:util';
import { prove } from '@equiv/congruence';
import { readGraph } from '@equiv/graph-files';
import { kruskal } from '@equiv/spanning-tree';
import { formatTerm, parseTerm } from '@equiv/terms';
import { unify } from '@equiv/unify';
import { routes, rules } from '../../generated/assets.js';
import { race } from './race.js';

function whole(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

function bold(text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText('bold', text) : text;
}

function section(title: string, lines: readonly string[]): void {
  console.log(`\n${bold(title)}\n${lines.map((line) => `  ${line}`).join('\n')}`);
}

function ruleLines(): string[] {
  return rules.split('\n').filter((line) => /^\w+ +@ |^ {14}\S/.test(line));
}

function speed(): string[] {
  const { rules: compiled, hand, sets } = race(1e6);
  return [
    `rules ${whole(compiled)} ms, hand-written ${whole(hand)} ms (${(compiled / hand).toFixed(2)}x); both find ${whole(sets)} sets`,
  ];
}

async function airports(): Promise<string[]> {
  const graph = await readGraph(routes, { format: 'json' });
  const { edges, weight } = kruskal(graph);
  const last = edges[edges.length - 1];
  const ends = [graph.sources[last], graph.targets[last]]
    .map((node) => graph.nodeKey(node))
    .join('-');
  return [
    `${graph.nodeCount} US airports are joined by ${edges.length} of their ${whole(graph.edgeCount)} routes, ${whole(weight)} km in all`,
    `the longest hop that cannot be avoided is ${ends}, ${whole(graph.weights[last])} km`,
  ];
}

function unifier(left: string, right: string): string[] {
  const result = unify(parseTerm(left), parseTerm(right));
  const answer = result.ok
    ? [...result.bindings].map(([name, term]) => `${name} = ${formatTerm(term)}`).join(', ')
    : 'no unifier';
  return [`${left} = ${right}  when  ${answer}`];
}

function congruence(equations: readonly string[], goal: string): string[] {
  const [{ equal, chains }] = prove(`${equations.join('. ')}. ?- ${goal}.`).goals;
  const chain = equal
    ? [chains[0].from, ...chains[0].links.map(({ to }) => to)]
        .map((term) => formatTerm(term))
        .join(' = ')
    : `not ${goal}`;
  return [`from ${equations.join(' and ')} follows ${goal}:`, chain];
}

export async function tour(): Promise<void> {
  console.log(`${bold('Equiv')}: which of these things are the same, and why?`);
  section('Union-find is these rules, compiled to JavaScript', ruleLines());
  section('A million makes, unions and finds', speed());
  section('Spanning tree', await airports());
  section('Unification', unifier('fn(list(A), B)', 'fn(C, pair(C, int))'));
  section('Congruence closure', congruence(['f(f(f(a))) = a', 'f(f(f(f(f(a))))) = a'], 'f(a) = a'));
  console.log(
    `\nSee \`equiv --help\` for the commands. For the playground, run ${bold('npm run web')}`,
  );
}
