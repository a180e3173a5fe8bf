import { element, requireFormat } from '../checks.js';
import { JsonWriter, type Replacer, readList, readUnions, type Union } from '../json.js';

const FORMAT = 'equiv/dynamic-sets';

/** Sets as plain arrays, in which a key is named by its index. */
export interface Snapshot<K, R> {
  readonly keys: readonly K[];
  /** Every union that stands, in order, whether or not it joined two sets. */
  readonly unions: readonly Union<R>[];
  /** The key that represents each set. */
  readonly representatives: readonly number[];
}

/** A stored `DynamicSets`. */
export interface DynamicSetsJSON<K, R = unknown> extends Snapshot<K, R> {
  readonly format: 'equiv/dynamic-sets';
  readonly version: 1;
  /** Present if keys are compared by a key function, which is then needed to load them. */
  readonly keyFunction?: true;
}

export function toStored<K, R>(
  { keys, unions, representatives }: Snapshot<K, R>,
  keyFunction: boolean,
  replacer: Replacer | undefined,
): DynamicSetsJSON<K, R> {
  const writer = new JsonWriter(replacer);
  return {
    format: FORMAT,
    version: 1,
    keys: writer.list('key', keys),
    unions: writer.unions(unions),
    representatives,
    ...(keyFunction && { keyFunction }),
  };
}

export function fromStored<K, R>(
  json: DynamicSetsJSON<K, R>,
  keyFunction: boolean,
): Snapshot<K, R> {
  requireFormat(json, FORMAT, ['keys', 'unions', 'representatives']);
  if (json.keyFunction && !keyFunction) {
    throw new TypeError('fromJSON: these sets were saved with a key function, so pass options.key');
  }
  const { length } = json.keys;
  return {
    keys: readList(json.keys, true),
    unions: readUnions(json.unions, length, true),
    representatives: json.representatives.map((index) => element(index, length, 'fromJSON')),
  };
}
