// Copies of terms with all that waits on their variables, as SWI-Prolog makes them. The copied
// constraints and delayed goals are in no store, and only the new variables know of them.
import type { Trail } from '../machine/trail.js';
import { type Compound, type Term, Var } from '../terms/terms.js';
import { copy, isPlainlyGround } from '../terms/walk.js';
import { Store } from './store.js';
import { byAge, type Stored } from './stored.js';
import { isConstrained, STRIPPED, strippedError } from './watch.js';

type Images = Map<Var | Compound, Term>;

/** Each solution of a `findall` may reach the whole store, so it copies only this many constraints. */
const MOST_COLLECTED = 200_000;

/** For each solver, the time at which its latest `findall` began, and how many that has copied. */
const tallies = new WeakMap<Trail, { since: number; count: number }>();

/** Copies the constraints that the variables in `images` reach, and tells how many there were. */
function copyReached(trail: Trail, images: Images): number {
  const copies = new Map<Stored, Term[]>();
  const argumentsOf = ({ args }: Stored): Term[] => args.map((arg) => copy(trail, arg, images));
  // The loop also meets the variables that it adds.
  for (const original of images.keys()) {
    for (
      let chain = original instanceof Var ? original.chains : null;
      chain;
      chain = chain.sibling
    ) {
      for (const one of chain.list()) if (!copies.has(one)) copies.set(one, argumentsOf(one));
    }
  }
  for (const [original, args] of [...copies].sort(([a], [b]) => byAge(a, b))) {
    // With the same age and history, it does not propagate again what the original has.
    const twin = original.store.attach(args, original.age);
    const { history } = original;
    twin.history = history && (Array.isArray(history) ? [...history] : new Set(history));
  }
  return copies.size;
}

/** Makes it an error to bind or constrain these copies, which lack their constraints. */
function markStripped(trail: Trail, variables: readonly Term[]): void {
  const store = new Store(trail, { name: '$stripped', modes: '?', wakesAt: [0] }, STRIPPED);
  store.reactivate = () => {
    throw strippedError();
  };
  for (const variable of variables) store.attach([variable]);
}

/** @param since for a solution of `findall`, the time at which that began */
export function copyConstrained(trail: Trail, term: Term, since?: number): Term {
  if (isPlainlyGround(term)) return copy(trail, term);
  const images: Images = new Map();
  const whole = copy(trail, term, images);
  const constrained: Term[] = [];
  for (const [original, image] of images) {
    if (original instanceof Var && isConstrained(original)) constrained.push(image);
  }
  if (constrained.length === 0) return whole;
  let tally = tallies.get(trail);
  if (!tally || tally.since !== since) tally = { since: since ?? 0, count: 0 };
  if (since !== undefined) tallies.set(trail, tally);
  if (tally.count > MOST_COLLECTED) markStripped(trail, constrained);
  else tally.count += copyReached(trail, images);
  return whole;
}
