import type { Explanation, Progress, Report } from '@equiv/egraph';
import { type FormatOptions, formatTerm, type OperatorTable, type Term } from '@equiv/terms';
import { UserError } from '../io/errors.js';

/** Each step spells out the whole term, so a chain can be far larger than the e-graph. */
const MAX_CHARACTERS = 100_000_000;
/** Rule names line up after terms of up to this width. */
const MAX_COLUMN = 50;

function count(n: number, one: string, many = `${one}s`): string {
  return `${n.toLocaleString('en')} ${n === 1 ? one : many}`;
}

export function sizeOf({ nodes, classes }: Progress): string {
  return `${count(nodes, 'node')} in ${count(classes, 'class', 'classes')}`;
}

const ENDINGS: Record<Report['stop'], string> = {
  saturated: 'saturated',
  goal: 'reached the goal',
  iterations: 'stopped by --iterations',
  nodes: 'stopped by --nodes',
  time: 'stopped by --timeout',
};

export function describeRun(report: Report, cost: number): string {
  const ending = `${ENDINGS[report.stop]} after ${count(report.iterations, 'iteration')}`;
  return `${ending}: ${sizeOf(report)}, least cost ${cost}`;
}

/** The first term, and then the term after each step. */
function spell({ start, steps }: Explanation<Term>, options: FormatOptions): string[] {
  let characters = 0;
  return [start, ...steps.map(({ term }) => term)].map((term) => {
    const text = formatTerm(term, options);
    characters += text.length;
    if (characters <= MAX_CHARACTERS) return text;
    throw new UserError('the steps take over 100 MB as text; leave out --explain');
  });
}

export function describeSteps(explanation: Explanation<Term>, operators: OperatorTable): string {
  const [start, ...terms] = spell(explanation, { operators, priority: 699 });
  const width = terms.reduce((most, { length }) => Math.max(most, Math.min(length, MAX_COLUMN)), 0);
  const lines = explanation.steps.map(
    ({ rule, backward }, i) =>
      `= ${terms[i].padEnd(width)}  by ${rule}${backward ? ', right to left' : ''}`,
  );
  return [`  ${start}`, ...lines].join('\n');
}

export function stepsAsJson(explanation: Explanation<Term>): object {
  const [start, ...terms] = spell(explanation, { ignoreOps: true });
  return { start, steps: explanation.steps.map((step, i) => ({ ...step, term: terms[i] })) };
}
