// What `use_module/1,2` and its kin bring into a module.

import { atom, compound, type Term } from '@equiv/terms';
import { argumentsOf, items, match, nameOf, splitIndicator } from '../syntax.js';
import { mostGeneral } from './clauses.js';
import { type Module, namedBy } from './modules.js';

export interface Imports {
  /** The `name/arity` of those that keep their names. */
  readonly ids: readonly string[];
  /** For each `Name/Arity as Alias`, the alias's `name/arity` and a clause that defines it. */
  readonly aliases: readonly (readonly [string, Term])[];
}

/** @param wanted a list of what to import or `except(List)`; without it, all that is exported */
export function importsFrom(from: Module, wanted: Term | undefined): Imports {
  const excepted = wanted && match(wanted, 'except', 1)?.[0];
  const plain = new Set<string>();
  const aliased = new Set<string>();
  const aliases: [string, Term][] = [];
  for (const item of wanted ? items(excepted ?? wanted) : []) {
    const [original = item, alias] = match(item, 'as', 2) ?? [];
    const [, id] = namedBy(original, from.name) ?? [];
    if (id === undefined || (alias && alias.kind !== 'atom')) continue;
    (alias ? aliased : plain).add(id);
    if (!alias) continue;
    const [name, arity] = splitIndicator(id);
    const goal = mostGeneral(name, arity);
    const head = arity > 0 ? compound(nameOf(alias), argumentsOf(goal)) : alias;
    aliases.push([
      `${nameOf(alias)}/${arity}`,
      compound(':-', [head, compound(':', [atom(from.name), goal])]),
    ]);
  }
  const rest = [...from.exports].filter((id) => !plain.has(id) && !aliased.has(id));
  return { ids: wanted && !excepted ? [...plain] : rest, aliases };
}
