// Names for the parameters in a module's types, after the variables that the rules put there.

import type { Program, Signature } from '../program.js';
import { headTerms } from '../program.js';
import { argumentsOf, indicator, subterms } from '../syntax.js';
import { Names } from './names.js';

/** Gives a name to each argument of a constraint or function. */
export function parameterNames({ rules, predicates }: Program): (of: Signature) => string[] {
  const heads = rules.flatMap(headTerms);
  const clauses = [...predicates.values()].flatMap((predicate) => predicate.clauses);
  const goals = [
    ...rules.flatMap(({ guard }) => guard),
    ...[...rules, ...clauses].flatMap(({ body }) => body),
  ];
  /** For each `name/arity` and position, the variables that stand there, those of heads first. */
  const seen = new Map<string, Set<string>[]>();
  for (const term of [...heads, ...goals.flatMap((goal) => subterms(goal))]) {
    const args = argumentsOf(term);
    const words = seen.get(indicator(term)) ?? args.map(() => new Set<string>());
    seen.set(indicator(term), words);
    for (const [i, arg] of args.entries()) {
      const word = arg.kind === 'variable' && /^_*([A-Za-z]\w*)$/.exec(arg.name)?.[1];
      if (word) words[i]?.add(word.replace(/^[A-Z]+/, (capitals) => capitals.toLowerCase()));
    }
  }
  return ({ id, parameters }) => {
    const names = Names.forModule(['store']);
    const taken = new Set<string>();
    return parameters.map((_, i) => {
      const all = [...(seen.get(id)?.[i] ?? [])];
      const free = all.filter((word) => !taken.has(word));
      // A word says more than a letter.
      const word = free.find((one) => /^[a-z]{2}/i.test(one)) ?? free[0] ?? all[0] ?? `arg${i + 1}`;
      taken.add(word);
      return names.fresh(word);
    });
  };
}
