import { QUICK_STEPS, sameBox, sameShape } from './compare.js';
import { deref, hasShape, Struct, type Term, Var } from './terms.js';
import { Trail } from './trail.js';
import { Pairs } from './walk.js';
import { constrainedSince } from './watch.js';

/** Unification. A failure may leave bindings behind, for backtracking to undo. */
export class Bindings extends Trail {
  /** How many more compounds the current unification may enter by recursion. */
  private budget = 0;

  unify(left: Term, right: Term): boolean {
    const a = deref(left);
    const b = deref(right);
    if (!(a instanceof Struct && b instanceof Struct)) return this.unifyLeaves(a, b);
    this.budget = QUICK_STEPS;
    return this.unifyStructs(a, b);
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
    const args = arity === 2 ? [this.variable(), this.variable()] : this.variables(arity);
    return this.bind(value, new Struct(name, args)) ? args : undefined;
  }

  protected bind(variable: Var, value: Term): boolean {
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

  /** Unifies dereferenced terms that are not both compounds. */
  private unifyLeaves(a: Term, b: Term): boolean {
    if (a instanceof Var) return b instanceof Var ? a === b || this.alias(a, b) : this.bind(a, b);
    if (b instanceof Var) return this.bind(b, a);
    return a === b || sameBox(a, b);
  }

  private unifyStructs(left: Struct, right: Struct): boolean {
    if (left === right) return true;
    if (!sameShape(left, right)) return false;
    if (--this.budget < 0) return this.unifyDeep(left, right);
    for (let i = 0; i < left.args.length; i++) {
      const a = deref(left.args[i]);
      const b = deref(right.args[i]);
      const both = a instanceof Struct && b instanceof Struct;
      if (!(both ? this.unifyStructs(a, b) : this.unifyLeaves(a, b))) return false;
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
      else if (!this.unifyLeaves(a, b)) return false;
    }
    return true;
  }
}
