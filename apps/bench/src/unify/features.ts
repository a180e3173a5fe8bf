// Rows for what a `Unifier` has beyond equations, beside a checker on mutable variables.
import { type Adapter, Unifier, type UnifierOptions } from '@equiv/unify';
import type { Call } from '../everyday/call.js';
import { type Mutable, mutable, PlainChecker } from '../everyday/plain/checker.js';

const int = mutable('int');
const bool = mutable('bool');
const fn = (from: Mutable, to: Mutable): Mutable => mutable('fn', [from, to]);
const list = (item: Mutable): Mutable => mutable('list', [item]);

type Checker = Unifier<Mutable, number, number, 'number'>;

/** A unifier whose variables hold their number in `level`. */
function unifierWith(options?: UnifierOptions<Mutable, number, 'number'>): Checker {
  let count = 0;
  const adapter: Adapter<Mutable, number> = {
    variableKey: (type) => (type.name === undefined ? type.level : undefined),
    symbol: (type) => type.name,
    children: (type) => type.args,
    rebuild: (type, args) => mutable(type.name, args),
    fresh: () => mutable(undefined, undefined, count++),
  };
  return new Unifier({ adapter, ...options });
}

/** A row that takes one step for each item, in one checker. */
function steps(
  name: string,
  plain: (checker: PlainChecker, item: number) => unknown,
  create: () => Checker,
  equiv: (unifier: Checker, item: number) => unknown,
): Call {
  const prepare: Call['prepare'] = (size) => {
    const items = Array.from({ length: size }, (_, i) => i);
    return {
      plain() {
        const checker = new PlainChecker();
        return items.map((item) => plain(checker, item));
      },
      equiv() {
        const unifier = create();
        return items.map((item) => equiv(unifier, item));
      },
    };
  };
  return { name, sizes: [10, 1000, 30_000], prepare };
}

export const features: readonly Call[] = [
  steps(
    'Unifier: enterLevel, leaveLevel, and two instances',
    (checker) => {
      checker.level++;
      const [a, b] = [checker.fresh(), checker.fresh()];
      checker.unify(b, list(a));
      const scheme = checker.generalize(fn(a, b));
      return [int, bool].every((t) => checker.unify(checker.instantiate(scheme), fn(t, list(t))));
    },
    unifierWith,
    (unifier) => {
      unifier.enterLevel();
      const [a, b] = [unifier.fresh(), unifier.fresh()];
      unifier.unify(b, list(a));
      const scheme = unifier.leaveLevel(fn(a, b));
      return [int, bool].every(
        (t) => unifier.unify(unifier.instantiate(scheme), fn(t, list(t))).ok,
      );
    },
  ),
  steps(
    'Unifier: setValue, getValue and onBind, for numbers',
    (checker, item) => {
      const [a, b] = [checker.fresh(true), checker.fresh()];
      b.isNumber = true;
      return checker.unify(fn(a, a), fn(b, item % 8 ? int : bool));
    },
    () => {
      const unifier: Checker = unifierWith({
        values: { merge: (first) => first },
        onBind: (variable, type) =>
          unifier.getValue(variable) && type !== int ? false : undefined,
      });
      return unifier;
    },
    (unifier, item) => {
      const [a, b] = [unifier.fresh('number'), unifier.fresh()];
      unifier.setValue(b, 'number');
      return unifier.unify(fn(a, a), fn(b, item % 8 ? int : bool)).ok;
    },
  ),
  steps(
    'Unifier: onClash, for an alias',
    (checker) => checker.unify(fn(mutable('Ints'), int), fn(list(checker.fresh()), int)),
    () => unifierWith({ onClash: (a, b) => a.name === 'Ints' && [[list(int), b]] }),
    (unifier) => unifier.unify(fn(mutable('Ints'), int), fn(list(unifier.fresh()), int)).ok,
  ),
];
