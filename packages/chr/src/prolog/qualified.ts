// Goals and clauses after `Module:`, where they exist only at run time.
import {
  compound,
  deref,
  hasShape,
  isCompound,
  struct,
  type Term,
} from '../runtime/terms/terms.js';
import { metaArguments } from './meta.js';
import type { ModuleNames } from './module-names.js';

/** The names of the built-ins that make a predicate if there is none. */
export const CREATING = /^(assert[az]?|retractall)$/;

/** A term without its `Module:` prefixes, and the innermost module among them. */
export function stripModule(term: Term, outer?: string): [module: string | undefined, bare: Term] {
  let [module, bare] = [outer, deref(term)];
  for (; hasShape(bare, ':', 2); bare = deref(bare.a2)) {
    const prefix = deref(bare.a1);
    if (typeof prefix === 'string') module = prefix;
  }
  return [module, bare];
}

/** A goal or head by the name that it has in the whole program. Its arguments are left as they are. */
export function renamed(names: ModuleNames, qualified: Term, outer?: string): Term {
  const [module, term] = stripModule(qualified, outer);
  if (module === undefined) return term;
  if (typeof term === 'string') return names.nameIn(module, term, 0);
  if (!isCompound(term)) return term;
  const name = names.nameIn(module, term.name, term.arity);
  return name === term.name ? term : compound(name, term.args);
}

/** The goal that `Module:Goal` stands for. The goals inside it get the prefix in their turn. */
export function resolved(names: ModuleNames, qualified: Term): Term {
  const [module, goal] = stripModule(qualified);
  const adds = isCompound(goal) && CREATING.test(goal.name);
  if (module === undefined || !(names.differ || adds)) return goal;
  if (!isCompound(goal)) return renamed(names, goal, module);
  const inside = (term: Term): Term =>
    hasShape(deref(term), ':', 2) ? term : struct(':', module, term);
  const name = names.nameIn(module, goal.name, goal.arity);
  const kinds = names.metaArguments(name, goal.arity, metaArguments(goal.name, goal.arity));
  const args = goal.args.map((arg, i) => (!kinds || kinds[i] === '.' ? arg : inside(arg)));
  // A conditional has to stay in sight of its `;`.
  const left = name === ';' || name === '|' ? deref(goal.a1) : '';
  if (hasShape(left, '->', 2) || hasShape(left, '*->', 2))
    args[0] = compound(left.name, left.args.map(inside));
  return compound(name, args);
}

/** The head and body of a clause that is to be asserted or retracted, and the module of the body. */
export function clauseParts(
  names: ModuleNames,
  clause: Term,
): [head: Term, body: Term, module: string | undefined] {
  const [module, term] = stripModule(clause);
  const [head, body] = hasShape(term, ':-', 2) ? term.args : [term, 'true'];
  return [renamed(names, head, module), body, module];
}
