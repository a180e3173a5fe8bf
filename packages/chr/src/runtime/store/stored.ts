import { loosen } from '../terms/loosen.js';
import { compound, deref, type Term } from '../terms/terms.js';
import type { Cell } from './chain.js';
import type { History } from './history.js';
import type { Store } from './store.js';

/** A constraint holds this many arguments in fields of its own, which saves an array and a hop. */
export const STORED_FIELDS = 4;

/** A constraint that is or was in the store. Arguments that it does not have are `''`. */
export class Stored implements Cell {
  readonly constraint: Stored = this;
  next: Cell | null = null;
  alive = true;
  /** No variable knew of it when it was stored, so it never wakes. */
  settled = true;
  /** The propagations in which it was the youngest head. */
  history: History | null = null;
  /** The arguments after the fourth. Other constraints are spared the field. */
  declare readonly more?: readonly Term[];
  /** Only its variables know of it: see `Store.attach`. */
  declare detached?: true;
  /** `find_chr_constraint` does not see it yet: see `Store.conceal`. */
  declare concealed?: boolean;

  constructor(
    readonly store: Store,
    public age: number,
    public a1: Term,
    public a2: Term,
    public a3: Term,
    public a4: Term,
    more?: readonly Term[],
  ) {
    if (more) this.more = more;
  }

  /** The argument at a position from 0. */
  at(position: number): Term {
    if (position < 2) return position === 0 ? this.a1 : this.a2;
    if (position < STORED_FIELDS) return position === 2 ? this.a3 : this.a4;
    return (this.more as Term[])[position - STORED_FIELDS];
  }

  /** Dereferences the arguments that it holds in fields. */
  resolve(): void {
    if (typeof this.a1 === 'object') this.a1 = deref(this.a1);
    if (typeof this.a2 === 'object') this.a2 = deref(this.a2);
    if (typeof this.a3 === 'object') this.a3 = deref(this.a3);
    if (typeof this.a4 === 'object') this.a4 = deref(this.a4);
  }

  get args(): Term[] {
    const { a1, a2, a3, a4, more, store } = this;
    return more ? [a1, a2, a3, a4, ...more] : [a1, a2, a3, a4].slice(0, store.arity);
  }

  get term(): Term {
    return this.store.arity > 0 ? compound(this.store.name, this.args) : this.store.name;
  }
}

loosen(new Stored({} as Store, 0, '', '', '', ''));

export function byAge(a: Stored, b: Stored): number {
  return a.age - b.age;
}
