import type { Reporter } from '../diagnostics/diagnostic.js';
import { suggestion } from '../diagnostics/nearest.js';
import type { Constraint, Located } from '../program.js';

/** Reports that `name/arity`, written at `place`, is no declared constraint. */
export function reportUndeclared(
  place: Located,
  name: string,
  arity: number,
  constraints: ReadonlyMap<string, Constraint>,
  reporter: Reporter,
): void {
  const id = `${name}/${arity}`;
  const namesakes = [...constraints.values()].filter((constraint) => constraint.name === name);
  if (namesakes.length > 0) {
    const declared = namesakes.map((constraint) => constraint.id).join(' and ');
    reporter.add(
      'wrong-arity',
      place.source,
      place.term,
      `${id} is used, but ${declared} is declared`,
    );
  } else {
    const advice = suggestion(id, constraints.keys()) || `; add \`:- chr_constraint ${id}.\``;
    const message = `${id} is not a declared constraint${advice}`;
    reporter.add('undeclared-constraint', place.source, place.term, message);
  }
}
