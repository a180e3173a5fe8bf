import { SHALLOW, sameBox, sameShape } from './compare.js';
import { deref, hasShape, Struct, type Term, Var } from './terms.js';
import { Trail } from './trail.js';
import { Pairs } from './walk.js';
import { constrainedSince } from './watch.js';

/** Unification. A failure may leave bindings behind, for backtracking to undo. */
export class Bindings extends Trail {
  /** While a guard runs, variables of a lower age cannot be bound. */
  locked = 0;

  unify(left: Term, right: Term): boolean {
    return this.unifyAt(deref(left), deref(right), 0);
  }

  /** Whether two terms unify, as far as no constraint objects. Binds nothing. */
  unifiable(left: Term, right: Term): boolean {
    const { woken } = this;
    const choice = this.choose();
    this.woken = null;
    const unified = this.unify(left, right);
    this.restore(choice);
    this.woken = woken;
    return unified;
  }

  /** The arguments of a term with this name and arity. A variable is bound to a new such term. */
  open(term: Term, name: string, arity: number): Term[] | undefined {
    const value = deref(term);
    if (!(value instanceof Var)) return hasShape(value, name, arity) ? value.args : undefined;
    const args: Term[] = new Array(arity);
    for (let i = 0; i < arity; i++) args[i] = this.variable();
    return this.bind(value, new Struct(name, args)) ? args : undefined;
  }

  private bind(variable: Var, value: Term): boolean {
    if (variable.age < this.locked) return false;
    variable.value = value;
    if (variable.age < this.stamp) this.changes.push(variable);
    if (variable.chains !== null) {
      if (this.woken === null) this.woken = [variable];
      else this.woken.push(variable);
    }
    return true;
  }

  /** As in SWI-Prolog, the variable that has been constrained for longer stays, else the older. */
  private alias(a: Var, b: Var): boolean {
    let aStays = a.age < b.age;
    if ((a.chains !== null || b.chains !== null) && this.locked === 0) {
      const [aSince, bSince] = [constrainedSince(a), constrainedSince(b)];
      if (aSince !== bSince) aStays = aSince < bSince;
    }
    return aStays ? this.bind(b, a) : this.bind(a, b);
  }

  private unifyAt(a: Term, b: Term, depth: number): boolean {
    if (a instanceof Var) return b instanceof Var ? a === b || this.alias(a, b) : this.bind(a, b);
    if (b instanceof Var) return this.bind(b, a);
    if (a === b) return true;
    if (!(a instanceof Struct)) return sameBox(a, b);
    if (!sameShape(a, b)) return false;
    if (depth === SHALLOW) return this.unifyDeep(a, b);
    for (let i = 0; i < a.args.length; i++) {
      if (!this.unifyAt(deref(a.args[i]), deref(b.args[i]), depth + 1)) return false;
    }
    return true;
  }

  private unifyDeep(left: Struct, right: Struct): boolean {
    const pairs = new Pairs();
    pairs.descend(left, right);
    while (!pairs.done) {
      const a = pairs.take();
      const b = pairs.take();
      if (a !== b && a instanceof Struct && sameShape(a, b)) pairs.descend(a, b);
      else if (!this.unifyAt(a, b, 0)) return false;
    }
    return true;
  }
}
