import { contentNumbering } from './content-numbering.js';
import { describe } from './key-table.js';
import type { SetValues } from './options.js';

/** A value that `merge` or `remove` may change without anyone else seeing it. */
export function copyOf<K, V>(values: SetValues<K, V>, value: V): V {
  return values.copy ? values.copy(value) : value;
}

/** The value of a set that was made of these keys, and never given another. */
function valueOfKeys<K, V>(values: SetValues<K, V>, keys: readonly K[]): V {
  let level = keys.map((key) => copyOf(values, values.initial(key)));
  // Merging in pairs keeps the cost near linear when a merge takes time in both its arguments.
  while (level.length > 1) {
    const below = level;
    level = Array.from({ length: Math.ceil(below.length / 2) }, (_, i) =>
      2 * i + 1 < below.length ? values.merge(below[2 * i], below[2 * i + 1]) : below[2 * i],
    );
  }
  return level[0];
}

/** Whether merging a key's initial value with itself gives something new, as a count does. */
function countsTwice<K, V>(values: SetValues<K, V>, key: K): boolean {
  const number = contentNumbering();
  const first = valueOfKeys(values, [key]);
  const second = valueOfKeys(values, [key]);
  const once = [number(first), number(second)];
  return !once.includes(number(values.merge(first, second)));
}

/**
 * What a set from another shard adds to the values here: nothing, or its value without the initial
 * values of the keys that both shards hold.
 * @param value the set's value, which may be changed
 * @param shared its keys that are here already
 * @param fresh its other keys
 * @throws RangeError if a shared key would count twice, and its share cannot be taken out
 */
export function contribution<K, V>(
  values: SetValues<K, V>,
  value: V,
  shared: readonly K[],
  fresh: readonly K[],
): [] | [V] {
  let rest = value;
  if (values.remove) {
    for (const key of shared) rest = values.remove(rest, key);
    return [rest];
  }
  const doubled = shared.findIndex((key) => countsTwice(values, key));
  if (doubled < 0) return [value];
  const number = contentNumbering();
  if (number(value) === number(valueOfKeys(values, [...shared, ...fresh]))) {
    return fresh.length > 0 ? [valueOfKeys(values, fresh)] : [];
  }
  throw new RangeError(
    `merge: ${describe(shared[doubled])} is a key of both shards, and its initial value would ` +
      'count twice; pass values.remove, which takes the share of one key out of a value',
  );
}
