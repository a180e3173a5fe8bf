import { ints } from '@equiv/union-find/kernel';

/** Items sorted by key. Those with key `k` are from `starts[k]` up to `starts[k + 1]`. */
export interface Groups {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/**
 * A stable counting sort of `count` values, or of their indexes, by keys below `keyCount`.
 * @param items an array to reuse for the result
 */
export function group(
  keys: Int32Array,
  count: number,
  keyCount: number,
  values?: Int32Array,
  items: Int32Array = ints(count),
): Groups {
  const starts = ints(keyCount + 1);
  for (let i = 0; i < count; i++) starts[keys[i]]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  for (let i = count - 1; i >= 0; i--) items[--starts[keys[i]]] = values ? values[i] : i;
  return { starts, items };
}
