import type { Trail } from '../machine/trail.js';
import { identical } from '../terms/equality.js';
import type { Term } from '../terms/terms.js';
import { after } from './chain.js';
import type { Store } from './store.js';
import type { Stored } from './stored.js';

/** The newest constraint of a store with just these arguments, as an object. */
export function findEqual(trail: Trail, store: Store, args: readonly Term[]): Stored | undefined {
  const equal = (stored: Stored): boolean =>
    stored.alive && args.every((arg, i) => identical(stored.at(i), arg));
  store.makeWayFor(store.unstored(args));
  const [index] = store.indexes;
  if (!index) return store.roster.findLast(equal);
  let cell = index.find(...index.positions.map((i) => args[i]));
  while (cell !== null && !equal(cell.constraint)) cell = after(trail, cell);
  return cell?.constraint;
}
