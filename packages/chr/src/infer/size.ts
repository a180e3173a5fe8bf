import type { Term } from '@equiv/terms';
import { argumentsOf, indicator, namesOf, simpleGoals, subterms } from '../syntax.js';

const MOST = { depth: 100, nodes: 2000, goals: 100, variables: 100 };

/**
 * Whether terms are small enough to become JavaScript. Larger ones are kept as data, so the
 * emitter may recurse on what it compiles, and no emitted function has an outsize stack frame.
 */
export function isSmall(terms: readonly Term[]): boolean {
  let nodes = 0;
  for (let level = terms, depth = 0; level.length > 0; level = level.flatMap(argumentsOf)) {
    nodes += level.length;
    if (++depth > MOST.depth || nodes > MOST.nodes) return false;
  }
  return namesOf(terms).size <= MOST.variables;
}

/** Whether goals are compiled. The others, and those with the rare soft cut, are interpreted. */
export function isCompilable(goals: readonly Term[]): boolean {
  if (!isSmall(goals) || simpleGoals(goals).length > MOST.goals) return false;
  return !goals.some((goal) => [...subterms(goal)].some((part) => indicator(part) === '*->/2'));
}
