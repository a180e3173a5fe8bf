// What `--explain` says of a constraint in a direct module.
import type { Planned } from '../../front-end.js';
import { resultsOf } from '../../ir/types.js';
import { describePositions } from '../../lower/store.js';
import type { Step } from '../../plan/plan.js';
import type { Constraint } from '../../program.js';
import { type Account, lookUpsOf } from '../module.js';

function advice(planned: Planned, constraint: Constraint): string | undefined {
  const [first, ...others] = lookUpsOf(planned, constraint);
  const isAlike = ({ positions }: Step): boolean => `${positions}` === `${first.positions}`;
  if (first && constraint.keys.length === 0 && others.every(isAlike))
    return `declare chr_key([${constraint.id}], [${first.positions.map((i) => i + 1).join(', ')}]), if that holds`;
  const wide = constraint.keys.find(
    ({ positions }) =>
      positions.length === 1 &&
      /^(int|natural)$/.test(constraint.parameters[positions[0]].type.kind),
  );
  return wide && `declare ${describePositions(wide.positions)} a dense_int, if it is small`;
}

export function accountOf(planned: Planned, constraint: Constraint): Account {
  const results = resultsOf(constraint);
  return {
    inferred: ['ground, and succeeds exactly once'],
    versions: [results.length > 0 ? `one that returns ${describePositions(results)}` : 'one'],
    advice: advice(planned, constraint),
  };
}
