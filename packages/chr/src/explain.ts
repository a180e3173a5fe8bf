import { formatTerm, type Term } from '@equiv/terms';
import type { Reporter } from './diagnostics/diagnostic.js';
import type { Planned } from './front-end.js';
import type { Step } from './plan/plan.js';
import type { Constraint, Head } from './program.js';

/** An emitter's account of the data structures it chose. */
export interface Choices {
  store(constraint: Constraint): string;
  lookUp(step: Step): string;
}

/** `argument 1` or `arguments 1, 3`, for positions from 0. */
export function describePositions(positions: readonly number[]): string {
  return `argument${positions.length === 1 ? '' : 's'} ${positions.map((i) => i + 1).join(', ')}`;
}

function scans({ positions, key }: Step): boolean {
  return positions.length === 0 && !key;
}

/** The store of each constraint, and the look-ups and guards of each head. */
export function explain({ program, analysis, plans }: Planned, choices: Choices): string {
  const show = (term: Term): string => formatTerm(term, { operators: program.operators });
  const tests = (guard: readonly Term[]): string[] =>
    guard.map((goal) => `      test ${show(goal)}`);
  const planOf = new Map([...plans.values()].flat().map((plan) => [plan.active, plan]));
  const lines = ['Stores'];
  for (const constraint of program.constraints.values()) {
    lines.push(`  ${constraint.id}: ${choices.store(constraint)}`);
  }
  lines.push('', 'Heads');
  for (const rule of program.rules) {
    lines.push(`  ${rule.name}`);
    for (const head of rule.heads) {
      const plan = planOf.get(head);
      const status = plan
        ? head.removed
          ? 'removed'
          : 'kept'
        : `never tried, as ${analysis.dropped.get(head)}`;
      lines.push(`    ${show(head.term)}: ${status}`, ...tests(plan?.guard ?? []));
      for (const step of plan?.steps ?? []) {
        const how = scans(step) ? `scan of every ${step.head.constraint.id}` : choices.lookUp(step);
        lines.push(`      find ${show(step.head.term)}: ${how}`, ...tests(step.guard));
      }
    }
  }
  return `${lines.join('\n')}\n`;
}

/** Warns of each head that some look-up can find only by scanning its constraint's store. */
export function reportScans({ plans }: Planned, reporter: Reporter): void {
  const reported = new Set<Head>();
  for (const { rule, active, steps } of [...plans.values()].flat()) {
    for (const { head } of steps.filter(scans)) {
      if (reported.has(head) || head.args.length === 0) continue;
      reported.add(head);
      const cause = `no argument is known when ${active.constraint.id} looks for it`;
      reporter.add(
        'scan',
        rule.source,
        head.term,
        `${rule.name} has to scan every ${head.constraint.id}: ${cause}`,
      );
    }
  }
}
