// The run-time checks of chr_key and chr_operation.
import { after } from './chain.js';
import { identical } from './compare.js';
import { DeclarationError } from './errors.js';
import type { Outcome } from './frames.js';
import { brief } from './messages.js';
import type { Procedure } from './prolog/builtin.js';
import type { Host } from './prolog/host.js';
import type { Store } from './store.js';
import type { Stored } from './stored.js';
import { deref, type Term, Var } from './terms.js';

/** Gives the check of a newly stored constraint against `chr_key(Stores, Positions)`. */
export function keyCheck(
  m: Host,
  stores: readonly Store[],
  positions: readonly number[],
): (constraint: Stored) => void {
  const indexes = stores.map((store) => store.index(...positions));
  const declaration = `chr_key([${stores.map(({ id }) => id).join(', ')}], [${positions.map((i) => i + 1).join(', ')}])`;
  return (constraint) => {
    const key = positions.map((i) => constraint.at(i));
    for (const index of indexes) {
      for (let cell = index.find(...key); cell !== null; cell = after(m, cell)) {
        const other = cell.constraint;
        if (other === constraint || !positions.every((p, i) => identical(other.at(p), key[i]))) {
          continue;
        }
        const [added, present] = [brief(m, constraint.term), brief(m, other.term)];
        throw new DeclarationError(`${added} breaks ${declaration}: ${present} is already stored`);
      }
    }
  };
}

/** Makes a constraint's procedure check, when it returns, what `chr_operation` promises. */
export function checkedOperation(m: Host, store: Store, activate: Procedure): Procedure {
  const { modes } = store.declaration;
  const check = (_depth: number, since: number, args: Term[]): Outcome => {
    // An operation that ends in a call to another leaves that one's check to this one.
    for (const other of m.stores) {
      const left = other.declaration.operation && other.since(since);
      if (!left) continue;
      const call = brief(m, left.term);
      throw new DeclarationError(`${call} is a chr_operation, but no rule removed it`);
    }
    const unbound = args.findIndex((arg, i) => modes[i] === '-' && deref(arg) instanceof Var);
    if (unbound < 0) return true;
    const call = brief(m, store.unstored(args).term);
    throw new DeclarationError(
      `${call} is a chr_operation, but left argument ${unbound + 1} unbound`,
    );
  };
  return (depth, ...args) => {
    const since = m.clock;
    const outcome = activate(depth + 2, ...args);
    if (outcome === true) return check(depth, since, args);
    return outcome && m.defer(check, [since, args]);
  };
}
