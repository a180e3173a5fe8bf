// Walks over whole terms. None recurses, and each ends on cyclic terms.
import { deref, Struct, type Term, Var } from './terms.js';
import type { Trail } from './trail.js';

/** A walk longer than this starts to remember where it has been: the term may be cyclic. */
export const STEPS_ON_TRUST = 1 << 16;

/** The first `most` unbound variables of a term, left to right. */
export function variablesOf(term: Term, most = Number.POSITIVE_INFINITY): Var[] {
  const root = deref(term);
  if (!(root instanceof Struct)) return root instanceof Var ? [root] : [];
  const found = new Set<Var>();
  const pending: Term[] = [root];
  let seen: Set<Struct> | undefined;
  for (let steps = 0; pending.length > 0 && found.size < most; steps++) {
    const part = deref(pending.pop() as Term);
    if (part instanceof Var) found.add(part);
    if (!(part instanceof Struct) || part.hash > 0 || seen?.has(part)) continue;
    if (steps > STEPS_ON_TRUST) {
      seen ??= new Set();
      seen.add(part);
    }
    for (let i = part.args.length - 1; i >= 0; i--) pending.push(part.args[i]);
  }
  return [...found];
}

/** A quick test that holds for flat terms and short lists of constants, and never wrongly. */
export function isPlainlyGround(term: Term): boolean {
  let part = deref(term);
  for (let cells = 0; part instanceof Struct; cells++) {
    const { args } = part;
    if (part.hash > 0 || args.length === 0) return true;
    if (cells === 16) return false;
    for (let i = 0; i < args.length - 1; i++) if (typeof deref(args[i]) === 'object') return false;
    part = deref(args[args.length - 1]);
  }
  return !(part instanceof Var);
}

export function isGround(term: Term): boolean {
  return isPlainlyGround(term) || variablesOf(term, 1).length === 0;
}

/** A copy that shares no variable with the original, and that backtracking leaves as it is. */
export function copy(trail: Trail, term: Term): Term {
  const root = deref(term);
  if (!(root instanceof Struct)) return root instanceof Var ? trail.variable() : root;
  const copies = new Map<Var | Struct, Term>();
  const holder = new Struct('', [root]);
  // Each pending compound is a copy whose arguments are still the original's.
  const pending = [holder];
  for (let steps = 0; pending.length > 0; steps++) {
    const { args } = pending.pop() as Struct;
    for (let i = 0; i < args.length; i++) {
      const arg = deref(args[i]);
      args[i] = arg;
      if (!(arg instanceof Var || arg instanceof Struct)) continue;
      const known = copies.size > 0 ? copies.get(arg) : undefined;
      if (known !== undefined) args[i] = known;
      else if (arg instanceof Var) {
        args[i] = trail.variable();
        copies.set(arg, args[i]);
      } else {
        const twin = new Struct(arg.name, arg.args.slice());
        if (steps > STEPS_ON_TRUST) copies.set(arg, twin);
        pending.push(twin);
        args[i] = twin;
      }
    }
  }
  return holder.args[0];
}

/** The pairs of subterms that a comparison or unification has yet to look at, leftmost first. */
export class Pairs {
  private readonly pending: Term[] = [];
  private steps = 0;
  private seen: Map<Struct, Struct[]> | undefined;

  /** Adds the arguments of two compounds of one arity, unless a cycle has brought us back to them. */
  descend(left: Struct, right: Struct): void {
    if (++this.steps > STEPS_ON_TRUST) {
      this.seen ??= new Map();
      const partners = this.seen.get(left);
      if (partners?.includes(right)) return;
      if (partners) partners.push(right);
      else this.seen.set(left, [right]);
    }
    for (let i = left.args.length - 1; i >= 0; i--) this.pending.push(right.args[i], left.args[i]);
  }

  get done(): boolean {
    return this.pending.length === 0;
  }

  /** The left term of the next pair, and when called again its right one. */
  take(): Term {
    return deref(this.pending.pop() as Term);
  }
}
