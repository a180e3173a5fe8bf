// The account that `--explain` gives of a module.
import { formatTerm, type Term } from '@equiv/terms';
import type { Reporter } from './diagnostics/diagnostic.js';
import type { Planned } from './front-end.js';
import { resultsOf } from './ir/types.js';
import { describePositions } from './lower/store.js';
import type { Plan, Step } from './plan/plan.js';
import type { Constraint, Head } from './program.js';
import { indicator, simpleGoals } from './syntax.js';
import type { GeneralModule } from './targets/general/module.js';
import type { Module } from './targets/module.js';

function scans({ positions, key }: Step): boolean {
  return positions.length === 0 && !key;
}

function isGeneral(module: Module): module is GeneralModule {
  return !module.unit.direct;
}

function inferred(module: Module, constraint: Constraint): string {
  const { planned, determinism, predicates } = module.unit;
  const facts = planned.analysis.neverStored.has(constraint) ? ['never stored'] : [];
  if (!isGeneral(module)) return [...facts, 'ground, and succeeds exactly once'].join('; ');
  facts.push(
    determinism.chooses(predicates.callee(constraint.id))
      ? 'may leave a choice open'
      : 'leaves no choice open',
  );
  for (const i of constraint.parameters.keys()) {
    const kinds = [...module.kinds(constraint, i)].sort().map((kind) => `${kind}s`);
    if (kinds.length > 0) facts.push(`argument ${i + 1} takes ${kinds.join(' and ')}`);
  }
  const choice = module.keys.get(constraint);
  return [
    ...facts,
    ...(choice && 'key' in choice ? [`argument ${choice.key + 1} is likely a key`] : []),
  ].join('; ');
}

function versions({ unit }: Module, constraint: Constraint): string {
  const returning = (positions: readonly number[]): string =>
    `one that returns ${describePositions(positions)}`;
  if (unit.direct)
    return resultsOf(constraint).length > 0 ? returning(resultsOf(constraint)) : 'one';
  return ['generic', ...(unit.versions.get(constraint) ?? []).map(returning)].join('; ');
}

/** The one change that is likely to gain most. */
function advice(module: Module, constraint: Constraint, all: readonly Plan[]): string {
  const { planned, predicates } = module.unit;
  const own = planned.plans.get(constraint) ?? [];
  const lookUps = all.flatMap((plan) =>
    plan.steps.filter(({ head }) => head.constraint === constraint).map((step) => ({ plan, step })),
  );
  for (const { rule, steps } of own) {
    const scan = steps.find((step) => scans(step) && step.head.args.length > 0);
    if (scan)
      return `share a variable with ${scan.head.constraint.id} in ${rule.name}, which now scans it`;
  }
  if (!isGeneral(module)) {
    const [first] = lookUps;
    if (
      first &&
      constraint.keys.length === 0 &&
      lookUps.every(({ step }) => `${step.positions}` === `${first.step.positions}`)
    ) {
      return `declare chr_key([${constraint.id}], [${first.step.positions.map((i) => i + 1).join(', ')}]), if that holds`;
    }
    const wide = constraint.keys.find(
      ({ positions }) =>
        positions.length === 1 &&
        /^(int|natural)$/.test(constraint.parameters[positions[0]].type.kind),
    );
    return wide
      ? `declare ${describePositions(wide.positions)} a dense_int, if it is small`
      : 'nothing to suggest';
  }
  for (const { rule } of own) {
    const goal = simpleGoals([...rule.guard, ...rule.body]).find(
      (g) => indicator(g) !== '!/0' && predicates.callee(indicator(g)).kind === 'interpreted',
    );
    if (goal)
      return `avoid ${indicator(goal) || 'the unknown goal'} in ${rule.name}, which is interpreted`;
  }
  const choice = module.keys.get(constraint);
  if (lookUps.length > 0 && choice && 'hindrance' in choice)
    return `it could lie in columns, but ${choice.hindrance}`;
  const open = constraint.parameters.flatMap(({ mode }, i) => (mode === '?' ? i : []));
  if (open.length > 0 && own.length > 0)
    return `declare ${describePositions(open)} with + or -, where that holds`;
  return 'nothing to suggest';
}

/** For each constraint what was inferred and chosen, and for each head its look-ups and guards. */
export function explain(module: Module): string {
  const { unit } = module;
  const { program, analysis, plans } = unit.planned;
  const show = (term: Term): string => formatTerm(term, { operators: program.operators });
  const tests = (guard: readonly Term[]): string[] =>
    guard.map((goal) => `      test ${show(goal)}`);
  const all = [...plans.values()].flat();
  const planOf = new Map(all.map((plan) => [plan.active, plan]));
  const lines = ['Stores'];
  for (const constraint of program.constraints.values()) {
    const store = analysis.neverStored.has(constraint) ? undefined : unit.store(constraint);
    lines.push(
      `  ${constraint.id}: ${store?.describe(constraint) ?? 'never stored; a function'}`,
      `    inferred: ${inferred(module, constraint)}`,
      `    versions: ${versions(module, constraint)}`,
      `    faster:   ${advice(module, constraint, all)}`,
    );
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
        const { constraint } = step.head;
        const how = scans(step)
          ? `scan of every ${constraint.id}`
          : unit.store(constraint).describeSearch(step);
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
