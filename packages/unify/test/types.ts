import { Unifier } from '../src/index.js';

/** A checker's own types, for the tests of levels, values and hooks. */

export const T = (name, ...args) => ({ name, args });
export const [int, bool] = [T('int'), T('bool')];
export const fn = (from, to) => T('fn', from, to);
export const list = (item) => T('list', item);

let count = 0;
export const adapter = {
  variableKey: (type) => type.id,
  symbol: (type) => type.name,
  children: (type) => type.args,
  rebuild: (type, args) => ({ name: type.name, args }),
  fresh: () => ({ id: count++ }),
};

/** A unifier on those types. `options` may be a function of it, so that hooks can use it. */
export function unifierWith(options = {}) {
  const given = typeof options === 'function' ? options(() => unifier) : options;
  const unifier = new Unifier({ adapter, ...given });
  return unifier;
}

/** A variable with the value `Num` can only become `int`. */
export const numbers = (u) => ({
  values: { merge: (first) => first },
  onBind: (variable, type) => (u().getValue(variable) && type.name !== 'int' ? false : undefined),
});

/** Numbers from 0 up to a bound, from a seed. */
export function seeded(start) {
  let seed = start;
  return (bound) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % bound;
  };
}
