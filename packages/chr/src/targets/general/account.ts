// What `--explain` says of a constraint in a general module.

import type { KeyChoice } from '../../infer/keys.js';
import type { Kinds } from '../../infer/types.js';
import { describePositions } from '../../lower/store.js';
import type { Constraint } from '../../program.js';
import { indicator, simpleGoals } from '../../syntax.js';
import { type Account, lookUpsOf } from '../module.js';
import type { GeneralUnit } from './unit.js';

function advice(
  unit: GeneralUnit,
  constraint: Constraint,
  choice: KeyChoice | undefined,
): string | undefined {
  const { planned, predicates } = unit;
  const own = unit.plansOf(constraint);
  for (const { rule } of own) {
    const goal = simpleGoals([...rule.guard, ...rule.body]).find(
      (g) => indicator(g) !== '!/0' && predicates.callee(indicator(g)).kind === 'interpreted',
    );
    if (goal)
      return `avoid ${indicator(goal) || 'the unknown goal'} in ${rule.name}, which is interpreted`;
  }
  if (lookUpsOf(planned, constraint).length > 0 && choice && 'hindrance' in choice)
    return `it could lie in columns, but ${choice.hindrance}`;
  const open = constraint.parameters.flatMap(({ mode }, i) => (mode === '?' ? i : []));
  if (open.length > 0 && own.length > 0)
    return `declare ${describePositions(open)} with + or -, where that holds`;
  return undefined;
}

export function accountOf(
  unit: GeneralUnit,
  kinds: Kinds,
  constraint: Constraint,
  choice: KeyChoice | undefined,
): Account {
  const chooses = unit.determinism.chooses(unit.predicates.callee(constraint.id));
  const inferred = [chooses ? 'may leave a choice open' : 'leaves no choice open'];
  for (const i of constraint.parameters.keys()) {
    const seen = [...kinds(constraint, i)].sort().map((kind) => `${kind}s`);
    if (seen.length > 0) inferred.push(`argument ${i + 1} takes ${seen.join(' and ')}`);
  }
  if (choice && 'key' in choice) inferred.push(`argument ${choice.key + 1} is likely a key`);
  const versions = (unit.versions.get(constraint) ?? []).map(
    (positions) => `one that returns ${describePositions(positions)}`,
  );
  if (unit.speculative?.doors.has(constraint))
    versions.push('one for integers, which its method tries first');
  return { inferred, versions: ['generic', ...versions], advice: advice(unit, constraint, choice) };
}
