import type { Term } from '@equiv/terms';
import { argumentsOf, indicator, simpleGoals, subterms } from '../syntax.js';

const MOST = { depth: 100, nodes: 2000, goals: 100, variables: 100 };

/**
 * Whether terms are small enough to become JavaScript. Larger ones are kept as data, so the
 * emitter may recurse on what it compiles, and no emitted function has an outsize stack frame.
 */
export function isSmall(terms: readonly Term[]): boolean {
  const level = [...terms];
  const names = new Set<string>();
  for (let start = 0, depth = 0; start < level.length; ) {
    const end = level.length;
    if (++depth > MOST.depth || end > MOST.nodes) return false;
    for (; start < end; start++) {
      const term = level[start];
      if (term.kind === 'variable' && term.name !== '_') names.add(term.name);
      for (const arg of argumentsOf(term)) level.push(arg);
    }
  }
  return names.size <= MOST.variables;
}

/** Whether goals are compiled. The others, and those with the rare soft cut, are interpreted. */
export function isCompilable(goals: readonly Term[]): boolean {
  if (goals.length === 0) return true;
  if (!isSmall(goals) || simpleGoals(goals).length > MOST.goals) return false;
  return !goals.some((goal) => subterms(goal).some((part) => indicator(part) === '*->/2'));
}
