import { requireFormat } from '../checks.js';
import { JsonWriter, type Replacer, readList, readUnions, type Union } from '../json.js';
import { ints } from '../kernel/arrays.js';
import { loadParents, rootsOf } from '../parents.js';
import { UnionFind } from '../union-find.js';
import type { DisjointSetsOptions } from './options.js';

/** A stored `DisjointSets`. */
export interface DisjointSetsJSON<K, V, R = unknown> {
  readonly format: 'equiv/disjoint-sets';
  /** 3 if anything is written in a tagged form, else 2 if there is `keyFunction` or `unions`, else 1. */
  readonly version: 1 | 2 | 3;
  readonly keys: readonly K[];
  /** The index of each key's parent. The representative of a set is its own. */
  readonly parents: readonly number[];
  /** If sets have values, the value of each, in the order of `sets()`. */
  readonly values?: readonly V[];
  /** The indexes of the values that are not just the initial values of their keys. By default, all. */
  readonly edited?: readonly number[];
  /** Present if keys are compared by a key function, which is then needed to load them. */
  readonly keyFunction?: true;
  /**
   * If the sets explain, the unions that joined them. An index past the last key stands for a
   * deleted key that lies between two others.
   */
  readonly unions?: readonly (readonly [x: number, y: number, reason: R])[];
}

/** Sets as plain arrays, in which each key's parent is its representative. */
export interface Snapshot<K, V, R> {
  readonly keys: readonly K[];
  readonly parents: readonly number[];
  /** These two have an item for each set. */
  readonly values?: readonly V[] | undefined;
  readonly edited?: readonly boolean[] | undefined;
  readonly unions?: readonly Union<R>[] | undefined;
}

/** The indexes that share a name, such as a representative, in order of first appearance. */
export function groups(names: ArrayLike<number>): number[][] {
  const positions = ints(names.length);
  const found: number[][] = [];
  for (let i = 0; i < names.length; i++) {
    if (positions[names[i]] === 0) positions[names[i]] = found.push([i]);
    else found[positions[names[i]] - 1].push(i);
  }
  return found;
}

/** The number of keys and deleted keys that the unions speak of. */
export function slotCount({ keys, unions = [] }: Snapshot<unknown, unknown, unknown>): number {
  return unions.reduce((count, [x, y]) => Math.max(count, x + 1, y + 1), keys.length);
}

/** The oldest version that holds the sets, so that as many releases as possible can read them. */
export function toStored<K, V, R>(
  snapshot: Snapshot<K, V, R>,
  keyFunction: boolean,
  replacer: Replacer | undefined,
): DisjointSetsJSON<K, V, R> {
  const writer = new JsonWriter(replacer);
  const keys = writer.list('key', snapshot.keys);
  // A later merge in place must not change what was saved.
  const values = snapshot.values && writer.list('value', snapshot.values, true);
  const unions = snapshot.unions && writer.unions(snapshot.unions);
  const { parents, edited = [] } = snapshot;
  return {
    format: 'equiv/disjoint-sets',
    version: writer.tags > 0 ? 3 : keyFunction || unions ? 2 : 1,
    keys,
    parents,
    ...(values && { values }),
    ...(edited.includes(false) && { edited: [...edited.keys()].filter((i) => edited[i]) }),
    ...(keyFunction && { keyFunction }),
    ...(unions && { unions }),
  };
}

/** Refuses unions that are not a forest whose trees hold exactly the sets. */
function checkUnions(unions: readonly Union<unknown>[], sets: UnionFind): void {
  const trees = new UnionFind(sets.size + unions.length);
  for (const [i, [x, y]] of unions.entries()) {
    if (!trees.union(x, y)) throw new RangeError(`fromJSON: union ${i} closes a cycle`);
  }
  // Labels count up in order of first appearance, so equal partitions have equal labels.
  const labels = trees.labels();
  const stray = sets.labels().findIndex((label, x) => label !== labels[x]);
  if (stray >= 0) throw new RangeError(`fromJSON: unions and parents disagree on key ${stray}`);
}

/** Checks stored sets, and that they can be loaded under these options with nothing lost. */
export function fromStored<K, V, R>(
  json: DisjointSetsJSON<K, V, R>,
  options: DisjointSetsOptions<K, V>,
): Snapshot<K, V, R> {
  const arrays = ['keys', 'parents'];
  if (options.values) arrays.push('values');
  if (json?.unions !== undefined) arrays.push('unions');
  if (json?.edited !== undefined) arrays.push('edited');
  requireFormat(json, 'equiv/disjoint-sets', arrays, [1, 2, 3]);
  const { keys, values } = json;
  if (json.keyFunction && !options.key) {
    throw new TypeError('fromJSON: these sets were saved with a key function, so pass options.key');
  }
  if (values && !options.values) {
    throw new TypeError('fromJSON: these sets have values, so pass options.values');
  }
  if (keys.length !== json.parents.length) {
    throw new RangeError('fromJSON: keys and parents differ in length');
  }
  const sets = new UnionFind(keys.length);
  loadParents(json.parents, (parent, x) => sets.union(parent, x));
  if (values && values.length !== sets.setCount) {
    throw new RangeError('fromJSON: there is not one value for each set');
  }
  const tagged = json.version === 3;
  // A deleted key has two edges at least, so there are no more of them than unions.
  const unions = json.unions && readUnions(json.unions, sets.size + json.unions.length, tagged);
  if (unions) checkUnions(unions, sets);
  else if (options.explain && sets.setCount < sets.size) {
    throw new TypeError('fromJSON: these sets were saved without reasons, so they cannot explain');
  }
  const edited = json.edited && new Set(json.edited);
  return {
    keys: readList(keys, tagged),
    parents: rootsOf(sets),
    values: values && readList(values, tagged, true),
    edited: values?.map((_, i) => edited?.has(i) ?? true),
    unions,
  };
}
