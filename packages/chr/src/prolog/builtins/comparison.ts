import { add, evaluate, subtract, versus } from '../../runtime/arithmetic/arithmetic.js';
import { differ, eachInteger, limitOf } from '../../runtime/machine/search.js';
import { unifiable } from '../../runtime/machine/unify.js';
import { compare } from '../../runtime/terms/compare.js';
import { identical } from '../../runtime/terms/equality.js';
import { domainError, expectInteger, instantiationError } from '../../runtime/terms/faults.js';
import {
  type Compound,
  deref,
  isCompound,
  list,
  struct,
  type Term,
  Var,
} from '../../runtime/terms/terms.js';
import { copy, variablesOf } from '../../runtime/terms/walk.js';
import { type Builtins, control, solve, test } from '../builtin.js';
import { expectAtom, expectNatural } from '../expect.js';
import type { Host } from '../host.js';

/** Whether `specific` is an instance of `general`. */
function subsumes(m: Host, general: Term, specific: Term): boolean {
  const variables = variablesOf(specific);
  const choice = m.trail.choose();
  const unified = m.unify(general, specific);
  const images = new Set(variables.map(deref).filter((image) => image instanceof Var));
  m.trail.restore(choice);
  return unified && images.size === variables.length;
}

/** The ages of the program's constraints on a variable. A copy of one has the age of its original. */
function holdersOf({ engine }: Host, variable: Var): Term {
  const ages = new Set<number>();
  for (let chain = variable.chains; chain !== null; chain = chain.sibling) {
    for (const { store, age } of chain.list()) if (engine.stores.includes(store)) ages.add(age);
  }
  return list([...ages].sort((a, b) => a - b));
}

function areVariants(m: Host, left: Term, right: Term): boolean {
  // Constraints, attributes and delayed goals count too.
  const [a, b] = [left, right].map((term) => {
    const holders = variablesOf(term).map((variable) => holdersOf(m, variable));
    const delayed = m.database?.delays.reachedFrom([term]) ?? [];
    return copy(m.trail, struct('whole', term, list(holders), list(delayed)));
  });
  return subsumes(m, a, b) && subsumes(m, b, a);
}

function isAcyclic(term: Term): boolean {
  const finished = new Map<Compound, boolean>();
  const pending = [deref(term)];
  while (pending.length > 0) {
    const top = pending[pending.length - 1];
    if (isCompound(top) && !finished.has(top)) {
      finished.set(top, false);
      for (const arg of top.args.map(deref)) {
        if (!isCompound(arg)) continue;
        if (finished.get(arg) === false) return false;
        pending.push(arg);
      }
    } else {
      if (isCompound(top)) finished.set(top, true);
      pending.pop();
    }
  }
  return true;
}

const ORDERS = ['<', '=', '>'];

export const COMPARISON: Builtins = {
  '=/2': solve((m, a, b) => m.unify(a, b)),
  '\\=/2': control((m, depth, a, b) => differ(depth, m.machine, a, b)),
  'unify_with_occurs_check/2': solve((m, a, b) => m.unify(a, b) && isAcyclic(a)),
  'acyclic_term/1': test((_m, term) => isAcyclic(term)),
  'cyclic_term/1': test((_m, term) => !isAcyclic(term)),
  '?=/2': test((m, a, b) => identical(a, b) || !unifiable(m.trail, a, b)),
  'subsumes_term/2': test(subsumes),
  '=@=/2': test(areVariants),
  '\\=@=/2': test((m, a, b) => !areVariants(m, a, b)),
  'unifiable/3': solve((m, a, b, unifier) => {
    const variables = variablesOf(struct('-', a, b));
    const choice = m.trail.choose();
    const unified = m.unify(a, b);
    const pairs = variables.flatMap((v) => (v.value === undefined ? [] : struct('=', v, v.value)));
    m.trail.restore(choice);
    return unified && m.unify(unifier, list(pairs.reverse()));
  }),

  '==/2': test((_m, a, b) => identical(a, b)),
  '\\==/2': test((_m, a, b) => !identical(a, b)),
  '@</2': test((_m, a, b) => compare(a, b) < 0),
  '@>/2': test((_m, a, b) => compare(a, b) > 0),
  '@=</2': test((_m, a, b) => compare(a, b) <= 0),
  '@>=/2': test((_m, a, b) => compare(a, b) >= 0),
  'compare/3': solve((m, order, a, b) => {
    if (!(order instanceof Var || ORDERS.includes(expectAtom(order)))) {
      throw domainError('order', order);
    }
    return m.unify(order, ORDERS[compare(a, b) + 1]);
  }),

  'is/2': solve((m, result, expression) => m.unify(result, evaluate(expression))),
  '=:=/2': test((_m, a, b) => versus(a, b) === 0),
  '=\\=/2': test((_m, a, b) => versus(a, b) !== 0),
  '</2': test((_m, a, b) => versus(a, b) < 0),
  '>/2': test((_m, a, b) => versus(a, b) > 0),
  '=</2': test((_m, a, b) => versus(a, b) <= 0),
  '>=/2': test((_m, a, b) => versus(a, b) >= 0),
  'succ/2': solve((m, a, b) => {
    if (!(b instanceof Var)) expectNatural(b);
    if (!(a instanceof Var)) return m.unify(b, add(expectNatural(a), 1));
    return expectNatural(b) > 0 && m.unify(a, subtract(b, 1));
  }),
  'plus/3': solve((m, a, b, sum) => {
    if (sum instanceof Var) return m.unify(sum, add(a, b));
    if (a instanceof Var && b instanceof Var) throw instantiationError();
    return a instanceof Var ? m.unify(a, subtract(sum, b)) : m.unify(b, subtract(sum, a));
  }),
  'between/3': control(({ machine }, depth, low, high, value) => {
    if (value instanceof Var) {
      return eachInteger(depth, machine, low, high, (level, i) => machine.equate(level, value, i));
    }
    const [first, last] = [expectInteger(low), limitOf(high)];
    return expectInteger(value) >= first && expectInteger(value) <= last;
  }),
};
