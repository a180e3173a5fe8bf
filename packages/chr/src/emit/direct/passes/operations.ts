// Operations become functions: their `-` arguments are return values, not logical variables.
import type { Occurrence } from '../../../analyse/occurrences.js';
import { variablesOf } from '../../../syntax.js';
import type { Block } from '../ir.js';
import type { Scope } from '../lower/scope.js';
import { Obstacle } from '../obstacle.js';
import { resultsOf } from '../types.js';

/**
 * The variables that stand for the active constraint's results. A result cannot be matched, since
 * it has no value yet, and only the rule that removes the constraint can bind it.
 */
export function resultVariables({ rule, active }: Occurrence): Set<string> {
  const heads = rule.heads.map(({ term }) => term);
  const uses = variablesOf(active.removed ? heads : [...heads, ...rule.guard, ...rule.body]);
  const names = new Set<string>();
  for (const position of resultsOf(active.constraint)) {
    const arg = active.args[position];
    if (arg.kind === 'variable' && arg.name === '_') continue;
    if (arg.kind !== 'variable' || uses.filter(({ name }) => name === arg.name).length > 1) {
      const message = `${rule.name} uses a result of ${active.constraint.id} other than to return it`;
      throw new Obstacle(rule.source, arg, message);
    }
    names.add(arg.name);
  }
  return names;
}

/** Ends the body of a rule that removed the active constraint, by returning its results. */
export function returnResults(scope: Scope, { rule, active }: Occurrence): Block {
  const { constraint, args } = active;
  const positions = resultsOf(constraint);
  const missing = positions.find((i) => scope.unbound(args[i]));
  if (missing === undefined) {
    return [
      { kind: 'return', values: positions.map((i) => scope.argument(args[i], constraint, i)) },
    ];
  }
  if (!constraint.operation) scope.refuse(args[missing], 'is left unbound');
  return [
    { kind: 'throw', reason: `${rule.name} did not bind argument ${missing + 1} of the operation` },
  ];
}
