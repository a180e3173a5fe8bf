import { element, requireFormat } from '../checks.js';
import { loadParents } from '../parents.js';
import { UnionFind } from '../union-find.js';
import type { DisjointSetsOptions } from './options.js';
import type { Union } from './proofs.js';

/** A stored `DisjointSets`. */
export interface DisjointSetsJSON<K, V, R = unknown> {
  readonly format: 'equiv/disjoint-sets';
  /** 2 if there is `keyFunction` or `unions`, and otherwise 1. */
  readonly version: 1 | 2;
  readonly keys: readonly K[];
  /** The index of each key's parent. The representative of a set is its own. */
  readonly parents: readonly number[];
  /** If sets have values, the value of each, in the order of `sets()`. */
  readonly values?: readonly V[];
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
  readonly values?: readonly V[] | undefined;
  readonly unions?: readonly Union<R>[] | undefined;
}

/** The indexes that share a name, such as a representative, in order of first appearance. */
export function groups(names: ArrayLike<number>): number[][] {
  const positions = new Int32Array(names.length).fill(-1);
  const found: number[][] = [];
  for (let i = 0; i < names.length; i++) {
    if (positions[names[i]] < 0) positions[names[i]] = found.push([i]) - 1;
    else found[positions[names[i]]].push(i);
  }
  return found;
}

/** The number of keys and deleted keys that the unions speak of. */
export function slotCount({ keys, unions = [] }: Snapshot<unknown, unknown, unknown>): number {
  return unions.reduce((count, [x, y]) => Math.max(count, x + 1, y + 1), keys.length);
}

/** The oldest version that holds the sets, so that as many releases as possible can read them. */
export function toStored<K, V, R>(
  { keys, parents, values, unions }: Snapshot<K, V, R>,
  keyFunction: boolean,
): DisjointSetsJSON<K, V, R> {
  return {
    format: 'equiv/disjoint-sets',
    version: keyFunction || unions ? 2 : 1,
    keys,
    parents,
    ...(values && { values }),
    ...(keyFunction && { keyFunction }),
    ...(unions && { unions }),
  };
}

/** Refuses unions that are not a forest whose trees hold exactly the sets. */
function checkUnions(unions: readonly Union<unknown>[], sets: UnionFind): void {
  // A deleted key has two edges at least, so there are no more of them than unions.
  const trees = new UnionFind(sets.size + unions.length);
  for (const [i, union] of unions.entries()) {
    if (union?.length !== 3) throw new TypeError(`fromJSON: union ${i} is not [x, y, reason]`);
    const [x, y] = [0, 1].map((end) => element(union[end], trees.size, 'fromJSON'));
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
  requireFormat(json, 'equiv/disjoint-sets', arrays, [1, 2]);
  const { keys, values, unions } = json;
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
  if (unions) checkUnions(unions, sets);
  else if (options.explain && sets.setCount < sets.size) {
    throw new TypeError('fromJSON: these sets were saved without reasons, so they cannot explain');
  }
  return { keys, parents: sets.toJSON().parents, values, unions };
}
