import { byAge, type Stored } from '../store/stored.js';
import { identical } from '../terms/equality.js';
import { hashOf } from '../terms/hash.js';
import type { Structure } from './api.js';
import type { Engine } from './engine.js';

/** Tells `onChange` how the store differs from what it was last told. */
export function observeChanges(
  { stores, session, values }: Engine,
  onChange: (added: Structure[], removed: Structure[]) => void,
): void {
  const told = new WeakSet<Stored>();
  const differing = new Set<Stored>();
  const note = (constraint: Stored): void => {
    if (constraint.alive || told.has(constraint)) differing.add(constraint);
    else differing.delete(constraint);
  };
  for (const store of stores) store.observer = note;

  const plain = (constraints: Iterable<Stored>): Structure[] =>
    [...constraints].sort(byAge).map(({ store, args }) => ({
      name: store.name,
      args: args.map((arg) => values.toValue(arg)),
    }));

  session.onSettled = () => {
    const changed = [...differing].filter((c) => c.alive !== told.has(c));
    differing.clear();
    // A constraint that gave way to an equal one is no change.
    const gone = new Map<number, Stored[]>();
    for (const constraint of changed.filter(({ alive }) => !alive)) {
      told.delete(constraint);
      const hash = hashOf(constraint.term, Number.POSITIVE_INFINITY);
      (gone.get(hash) ?? gone.set(hash, []).get(hash))?.push(constraint);
    }
    const added = changed.filter((constraint) => {
      if (!constraint.alive) return false;
      told.add(constraint);
      const { term } = constraint;
      const alike = gone.get(hashOf(term, Number.POSITIVE_INFINITY)) ?? [];
      const twin = alike.findLastIndex((other) => identical(other.term, term));
      if (twin >= 0) alike.splice(twin, 1);
      return twin < 0;
    });
    const removed = [...gone.values()].flat();
    try {
      if (added.length + removed.length > 0) onChange(plain(added), plain(removed));
    } catch (error) {
      // It has not been told after all.
      for (const constraint of changed) {
        if (!told.delete(constraint)) told.add(constraint);
        differing.add(constraint);
      }
      throw error;
    }
  };
}
