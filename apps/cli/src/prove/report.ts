import {
  abbreviate,
  type Chain,
  type Derivation,
  type Goal,
  type Link,
  type Solution,
  type Statement,
} from '@equiv/congruence';
import { condense } from './condense.js';

/** Terms up to this wide have their reasons lined up. */
const ALIGNED_WIDTH = 48;

function claim({ kind, left, right }: Statement): string {
  return `${abbreviate(left)} ${kind === 'equal' ? '=' : '\\='} ${abbreviate(right)}`;
}

/** Ascending line numbers, with runs shortened: `lines 1-4, 7`. */
function citeLines(lines: readonly number[]): string {
  const runs: [first: number, last: number][] = [];
  for (const line of lines) {
    const run = runs.at(-1);
    if (run?.[1] === line - 1) run[1] = line;
    else runs.push([line, line]);
  }
  const parts = runs.map(([first, last]) =>
    first === last ? first : `${first}${last === first + 1 ? ', ' : '-'}${last}`,
  );
  return `${lines.length === 1 ? 'line' : 'lines'} ${parts.join(', ')}`;
}

function justify({ rule, statements, lemmas }: Link): string {
  const sources = new Set([
    ...statements.map(({ goal, line }) => (goal ? 'the supposition' : `line ${line}`)),
    ...lemmas.map((lemma) => `(${lemma})`),
  ]);
  return `by ${rule === 'congruence' ? 'congruence from ' : ''}${[...sources].join(', ')}`;
}

function writeChain({ from, links }: Chain, index: number): string {
  const terms = links.map(({ to }) => abbreviate(to));
  const width = terms.reduce(
    (most, { length }) => (length > ALIGNED_WIDTH ? most : Math.max(most, length)),
    0,
  );
  const label = index === 0 ? '' : `(${index})`;
  const margin = ' '.repeat(Math.max(label.length, 3));
  return [
    `  ${label.padEnd(margin.length)}   ${abbreviate(from)}`,
    ...links.map((link, i) => `  ${margin} = ${terms[i].padEnd(width)}   ${justify(link)}`),
  ].join('\n');
}

function writeDerivation(heading: string, derivation: Derivation): string {
  const { chains, legend } = condense(derivation.chains);
  const [main, ...lemmas] = chains.map(writeChain);
  const notes = [...lemmas, ...legend.map((line) => `        ${line}`)];
  return [heading, main, ...(notes.length > 0 ? ['  where', ...notes] : [])].join('\n');
}

function writeGoal(goal: Goal): string {
  const { statement, lines, contradicts } = goal;
  const subject = `line ${statement.line}: ${claim(statement)}`;
  if (!goal.holds) return `${subject} does not follow${goal.equal ? ': the sides are equal' : ''}`;
  if (lines.length === 0) return `${subject} holds: the sides are identical`;
  const heading = `${subject} follows from ${citeLines(lines)}`;
  if (goal.vacuous) return `${heading}, as anything does from a contradiction`;
  if (!contradicts) return writeDerivation(heading, goal);
  const supposition = `  Suppose ${claim({ ...statement, kind: 'equal' })}. Then, against line ${contradicts.line}:`;
  return writeDerivation(`${heading}\n${supposition}`, goal);
}

/** The answers as text for people. */
export function report({ goals, contradiction }: Solution): string {
  const sections = goals.map(writeGoal);
  if (contradiction) {
    const fact = contradiction.contradicts as Statement;
    const others = contradiction.lines.filter((line) => line !== fact.line);
    const by = others.length > 0 ? ` by ${citeLines(others)}` : '';
    sections.unshift(
      writeDerivation(`line ${fact.line}: ${claim(fact)} is contradicted${by}`, contradiction),
    );
  }
  return (
    sections.join('\n\n') || 'The facts are consistent. There is no goal; write one as: ?- a = b.'
  );
}
