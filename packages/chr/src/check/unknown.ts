import type { Reporter } from '../diagnostics/diagnostic.js';
import { suggestion } from '../diagnostics/nearest.js';
import type { Constraint, Located } from '../program.js';

/** The message for a use of `name/arity`, when that name is declared with other arities. */
export function wrongArity(
  name: string,
  arity: number,
  constraints: ReadonlyMap<string, Constraint>,
): string {
  const namesakes = [...constraints.values()].filter((constraint) => constraint.name === name);
  return `${name}/${arity} is used, but ${namesakes.map(({ id }) => id).join(' and ')} is declared`;
}

/** Reports that `name/arity`, written at `place`, is no declared constraint. */
export function reportUndeclared(
  place: Located,
  name: string,
  arity: number,
  constraints: ReadonlyMap<string, Constraint>,
  reporter: Reporter,
): void {
  const id = `${name}/${arity}`;
  if (reporter.mayDeclare(name)) return;
  if ([...constraints.values()].some((constraint) => constraint.name === name)) {
    reporter.add('wrong-arity', place.source, place.term, wrongArity(name, arity, constraints));
  } else {
    const advice = suggestion(id, constraints.keys()) || `; add \`:- chr_constraint ${id}.\``;
    const message = `${id} is not a declared constraint${advice}`;
    reporter.add('undeclared-constraint', place.source, place.term, message);
  }
}
