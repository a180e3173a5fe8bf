import { type Term, variable } from '@equiv/terms';
import { argumentsOf, nameOf, namesOf } from '../syntax.js';
import { partsOf } from './goals.js';
import { type Overlap, overlapOf } from './overlaps.js';
import type { Doubt } from './premises.js';
import { onSide, type Prepared } from './rules.js';
import { type Bindings, unify } from './terms.js';

/**
 * Stores in which two rules share no constraint, but the second binds a variable that a sensitive
 * test of the first looks at. They are guesses, from which a witness may come and never a proof.
 */
export function* interferences({ rule, variables }: Doubt, binder: Prepared): Generator<Overlap> {
  const watched = variables.map((name) => onSide(variable(name), 1));
  const tests = [rule.guard, rule.body].flatMap((goal) => partsOf(onSide(goal, 1)));
  const compared = tests
    .filter((test) => ['=', '==', 'unifies'].includes(nameOf(test)) && namesOf([test]).size > 0)
    .map(argumentsOf);
  const held = namesOf(binder.sides[1]);
  const apart = binder.heads.map(() => -1);
  for (const goal of partsOf(onSide(binder.body, 2))) {
    if (nameOf(goal) !== '=' && nameOf(goal) !== 'is') continue;
    const sides = argumentsOf(goal);
    for (const [target, value] of [sides, sides.toReversed()]) {
      if (target.kind !== 'variable' || !held.has(target.name)) continue;
      // Either the binding is the very equation that is tested, or it just binds what is watched.
      const guesses: Term[][][] = [
        ...compared.flatMap(([a, b]) => [
          [
            [a, target],
            [b, value],
          ],
          [
            [b, target],
            [a, value],
          ],
        ]),
        ...watched.map((each) => [[each, target]]),
      ];
      for (const equations of guesses) {
        const bindings: Bindings = new Map();
        if (equations.every(([a, b]) => unify(a, b, bindings))) {
          yield overlapOf(rule, binder, apart, bindings);
        }
      }
    }
  }
}
