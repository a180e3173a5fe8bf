import type { Outcome } from '../runtime/machine/frames.js';
import type { Machine } from '../runtime/machine/machine.js';
import type { Choice } from '../runtime/machine/trail.js';
import type { Term } from '../runtime/terms/terms.js';
import { type Clause, type Key, keyOf } from './clause.js';

interface Link {
  readonly clause: Clause;
  next: Link | null;
}

/** No link is ever cut, so a call that holds one still sees the clauses it began with. */
class ClauseList {
  private head: Link | null = null;
  private last: Link | null = null;

  first(): Link | null {
    while (this.head && Number.isFinite(this.head.clause.erased)) this.head = this.head.next;
    return this.head;
  }

  add(clause: Clause, inFront: boolean): void {
    const link: Link = { clause, next: inFront ? this.head : null };
    if (!this.head) this.head = this.last = link;
    else if (inFront) this.head = link;
    else this.last = (this.last as Link).next = link;
  }
}

/** A call's view of the clauses: those of its generation that fit its first argument. */
function seek(from: Link | null, key: Key, generation: number): Link | null {
  let link = from;
  for (; link !== null; link = link.next) {
    const { clause } = link;
    const fits = key === undefined || clause.key === undefined || clause.key === key;
    if (fits && clause.born <= generation && generation < clause.erased) break;
  }
  return link;
}

/** What to do with a clause whose head has unified; `cut` is the choice before the call. */
export type Visitor = (depth: number, body: Term, cut: Choice, clause: Clause) => Outcome;

/** The clauses of a predicate that is interpreted, indexed by first argument. */
export class Predicate {
  /** Advances with each change. */
  generation = 0;
  private all = new ClauseList();
  /** Unset once some clause's first argument has no key. */
  private byKey: Map<Key, ClauseList> | undefined = new Map();
  private count = 0;
  private erased = 0;

  constructor(
    private readonly m: Machine,
    readonly dynamic: boolean,
  ) {}

  add(clause: Clause, inFront: boolean): void {
    this.count++;
    this.all.add(clause, inFront);
    if (clause.key === undefined) this.byKey = undefined;
    if (!this.byKey) return;
    const list = this.byKey.get(clause.key) ?? new ClauseList();
    list.add(clause, inFront);
    this.byKey.set(clause.key, list);
  }

  /** Retracts a clause, unless that has been done. */
  erase(clause: Clause): boolean {
    if (Number.isFinite(clause.erased)) return false;
    clause.erased = ++this.generation;
    if (++this.erased > 16 + this.count / 2) this.compact();
    return true;
  }

  /** Visits the clauses that unify with `args`, one for each time we backtrack. */
  search(depth: number, args: readonly Term[], visit: Visitor): Outcome {
    const key = keyOf(args);
    const list = key !== undefined && this.byKey ? this.byKey.get(key) : this.all;
    const first = seek(list ? list.first() : null, key, this.generation);
    return first !== null && this.from(depth, first, args, visit, key, this.generation);
  }

  private readonly from = (
    depth: number,
    first: Link,
    args: readonly Term[],
    visit: Visitor,
    key: Key,
    generation: number,
  ): Outcome => {
    const { m } = this;
    const cut = m.trail.choice;
    for (let link = first; ; ) {
      const { clause } = link;
      const next = seek(link.next, key, generation);
      const choice = next && m.trail.choose();
      const body = clause.enter(m.trail, args);
      const outcome = body !== undefined && visit(depth + 4, body, cut, clause);
      if (!next || !choice) return outcome;
      if (outcome !== false) {
        return m.keep(choice, outcome, this.from, [next, args, visit, key, generation]);
      }
      if (!m.trail.retreat(choice)) return false;
      link = next;
    }
  };

  private compact(): void {
    const first = this.all.first();
    this.all = new ClauseList();
    this.byKey = new Map();
    this.count = this.erased = 0;
    for (let link = first; link; link = link.next) {
      if (!Number.isFinite(link.clause.erased)) this.add(link.clause, false);
    }
  }
}
