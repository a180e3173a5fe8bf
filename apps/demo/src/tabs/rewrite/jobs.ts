import { EGraph, explain, extract, type Id, type Report, saturate } from '@equiv/egraph';
import { parseRules } from '@equiv/egraph/text';
import { formatTerm, OperatorTable, parseTerm, type Term } from '@equiv/terms';
import { shorten } from '../../ui/text.js';
import { inField } from '../../work/problem.js';
import type { Fields } from './examples.js';
import { History, type Picture } from './history.js';

/** Why the term equals another. */
export interface Chain {
  readonly start: string;
  /** The first steps. */
  readonly steps: readonly { term: string; rule: string; backward: boolean }[];
  readonly omitted: number;
}

/** The e-graph after some number of iterations. */
export interface Frame extends Picture {
  readonly nodeCount: number;
  readonly classCount: number;
  readonly best: string;
  readonly cost: number;
  /** Whether the goal has been reached, if there is one. */
  readonly equal: boolean | undefined;
  /** The way to the goal once it is reached, and else to the best term. Absent if it is too long. */
  readonly chain: Chain | undefined;
}

/** A run: a frame for the start, and one for each iteration. */
export interface Rewritten {
  readonly frames: readonly Frame[];
  readonly stop: Report['stop'];
}

const LIMITS = { iterations: 30, nodes: 20_000 };
const MOST_STEPS = 100;
const LONGEST_TERM = 400;

/** Rewrites a term, and describes the e-graph after each iteration. */
export function rewrite(fields: Fields): Rewritten {
  const operators = new OperatorTable();
  const egraph = new EGraph({ explanations: true });
  const add = (field: 'term' | 'goal'): Id =>
    inField(field, () => egraph.add(parseTerm(fields[field], { operators })));
  const write = (term: Term): string =>
    shorten(formatTerm(term, { operators, priority: 699 }), LONGEST_TERM);
  const rules = inField('rules', () => parseRules(fields.rules, { operators }));
  const root = add('term');
  const goal = fields.goal.trim() === '' ? undefined : add('goal');

  function chainTo(end: Id): Chain | undefined {
    try {
      const found = explain(egraph, root, end);
      return (
        found && {
          start: write(found.start),
          steps: found.steps
            .slice(0, MOST_STEPS)
            .map(({ term, rule, backward }) => ({ term: write(term), rule, backward })),
          omitted: Math.max(0, found.steps.length - MOST_STEPS),
        }
      );
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  const history = new History(egraph, root, operators);
  const frames: Frame[] = [];
  function onIteration(): void {
    const { term, cost } = extract(egraph, root);
    const equal = goal === undefined ? undefined : egraph.equal(root, goal);
    const chain = chainTo(equal ? (goal as Id) : egraph.add(term));
    const { nodeCount, classCount } = egraph;
    const best = write(term);
    frames.push({ ...history.picture(term), nodeCount, classCount, best, cost, equal, chain });
  }
  onIteration();
  const { stop } = saturate(egraph, rules, {
    ...LIMITS,
    goal: goal === undefined ? undefined : [root, goal],
    onIteration,
  });
  return { frames, stop };
}
