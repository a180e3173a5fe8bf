import type { Slots } from './slots.js';
import { groups, type Snapshot } from './stored.js';
import { contribution, copyOf } from './values.js';

/** Adds the keys, unions, values and reasons of a shard. The caller takes it back if it throws. */
export function mergeShard<K, V, R>(ours: Slots<K, V, R>, theirs: Snapshot<K, V, R>): void {
  const { forest, values } = ours;
  const known = ours.keys.length;
  const slots = theirs.keys.map((key) => ours.intern(key, 'merge', false));
  // Under our key function, several of their keys may be one. This is the first to take each slot.
  const owners = new Int32Array(ours.keys.length - known).fill(-1);
  const keysAt = (indexes: number[]): K[] => indexes.map((i) => theirs.keys[i]);

  for (const [label, set] of groups(theirs.parents).entries()) {
    const met = set.filter((i) => slots[i] < known || owners[slots[i] - known] >= 0);
    for (const i of set) {
      if (slots[i] >= known && owners[slots[i] - known] < 0) owners[slots[i] - known] = i;
    }
    const anchor = slots[met[0] ?? theirs.parents[set[0]]];
    for (const i of met) ours.join(anchor, slots[i]);
    // New keys have no value of their own to merge, and none of them displaces the root.
    const root = forest.root(anchor);
    for (const i of set) forest.union(root, slots[i]);
    if (!values || !theirs.values) continue;

    const isFresh = (i: number): boolean => slots[i] >= known && owners[slots[i] - known] === i;
    const shared = keysAt(set.filter((i) => !isFresh(i)));
    const value = copyOf(values, theirs.values[label]);
    for (const added of contribution(values, value, shared, keysAt(set.filter(isFresh)))) {
      ours.give(root, met.length > 0 ? values.merge(ours.take(root), added) : added);
    }
  }
  ours.addProofs(theirs, slots);
}
