import { type Entry, fileByHash, Ledger } from '../store/ledger.js';
import { identical } from '../terms/equality.js';
import { isCompound } from '../terms/terms.js';
import type { Structure } from './api.js';
import type { Engine } from './engine.js';

/** What is left once each constraint that gave way to an equal one is taken from both lists. */
function difference(came: Entry[], gone: Entry[]): [added: Entry[], removed: Entry[]] {
  if (came.length === 0 || gone.length === 0) return [came, gone];
  const groups = new Map<number, Entry[]>();
  fileByHash(groups, gone);
  const added = came.filter(({ hash, term }) => {
    const alike = groups.get(hash) ?? [];
    const twin = alike.findLastIndex((other) => identical(other.term, term));
    if (twin >= 0) alike.splice(twin, 1);
    return twin < 0;
  });
  return [added, [...groups.values()].flat()];
}

/** Tells `onChange` how the store differs from what it was last told, or else from what it is now. */
export function observeChanges(
  { stores, session, values, machine }: Engine,
  onChange: (added: Structure[], removed: Structure[]) => void,
): void {
  const ledger = new Ledger(machine.trail, stores, (variable) => values.handle(variable));
  ledger.update();
  /** What the listener has not been told after all, since it threw. */
  let untold: [Entry[], Entry[]] = [[], []];

  const plain = (entries: Entry[]): Structure[] =>
    entries
      .sort((a, b) => a.constraint.age - b.constraint.age)
      .map(({ constraint, term }) => ({
        name: constraint.store.name,
        args: isCompound(term) ? term.args.map((arg) => values.toValue(arg)) : [],
      }));

  session.onSettled = () => {
    const { came, gone } = ledger.update();
    const [added, removed] = difference(untold[0].concat(came), untold[1].concat(gone));
    untold = [[], []];
    try {
      if (added.length + removed.length > 0) onChange(plain(added), plain(removed));
    } catch (error) {
      untold = [untold[0].concat(added), untold[1].concat(removed)];
      throw error;
    }
  };
}
