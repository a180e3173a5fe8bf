// Searching the constraint store from Prolog.
import { after, type Cell } from '../../runtime/store/chain.js';
import type { Stored } from '../../runtime/store/stored.js';
import { isCompound, type Term, Var } from '../../runtime/terms/terms.js';
import { isGround } from '../../runtime/terms/walk.js';
import { type Builtins, control } from '../builtin.js';
import { unqualified } from '../expect.js';
import type { Host } from '../host.js';

/** The constraints that could unify with `pattern`, in the order in which SWI-Prolog lists them. */
function candidates(m: Host, pattern: Term): Stored[] {
  if (pattern instanceof Var) return m.engine.stores.flatMap((store) => store.list().reverse());
  const { name, args } = isCompound(pattern) ? pattern : { name: pattern, args: [] };
  const store = m.engine.stores.find((s) => s.name === name && s.arity === args.length);
  if (!store) return [];
  // A stored variable could unify with any key, so an index serves only where all are ground.
  const isKey = (i: number): boolean => store.declaration.modes[i] === '+' && isGround(args[i]);
  const index = store.indexes.find(({ positions }) => positions.every(isKey));
  if (!index) return store.list().reverse();
  const found: Stored[] = [];
  const first =
    store.columns?.find(args[store.columns.key], store.columns.view()) ??
    index.find(...index.positions.map((i) => args[i]));
  for (let cell: Cell | null = first; cell !== null; cell = after(m.trail, cell))
    found.push(cell.constraint);
  return found;
}

const findConstraint = control((m, depth, qualified) => {
  const pattern = unqualified(qualified);
  const attempt = (level: number, { term }: Stored) => m.machine.equate(level, pattern, term);
  return m.each(depth, candidates(m, pattern), attempt);
});

export const SEARCH: Builtins = {
  'find_chr_constraint/1': findConstraint,
  'current_chr_constraint/1': findConstraint,
};
