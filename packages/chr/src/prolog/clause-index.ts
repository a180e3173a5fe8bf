import type { Term } from '../runtime/terms/terms.js';
import type { Clause } from './clause.js';
import { hashOfFeatures, OPEN } from './features.js';

export interface Link {
  readonly clause: Clause;
  next: Link | null;
}

/** No link is ever cut, so a call that holds one still sees the clauses it began with. */
export class ClauseList {
  /** How many links there are from the first, some perhaps to retracted clauses. */
  length = 0;
  private head: Link | null = null;
  private last: Link | null = null;

  first(): Link | null {
    while (this.head && Number.isFinite(this.head.clause.erased)) {
      this.head = this.head.next;
      this.length--;
    }
    return this.head;
  }

  add(clause: Clause, inFront: boolean): void {
    const link: Link = { clause, next: inFront ? this.head : null };
    this.length++;
    if (!this.head) this.head = this.last = link;
    else if (inFront) this.head = link;
    else this.last = (this.last as Link).next = link;
  }

  /** The clauses that have not been retracted. */
  clauses(): Clause[] {
    const found: Clause[] = [];
    for (let link = this.first(); link; link = link.next) {
      if (!Number.isFinite(link.clause.erased)) found.push(link.clause);
    }
    return found;
  }
}

/** A predicate's clauses by a key. Those that have no key fit any. */
export class ClauseTable<Key> {
  readonly open = new ClauseList();
  private readonly lists = new Map<Key, ClauseList>();

  add(key: Key | undefined, clause: Clause, inFront: boolean): void {
    let list = key === undefined ? this.open : this.lists.get(key);
    if (!list) {
      list = new ClauseList();
      this.lists.set(key as Key, list);
    }
    list.add(clause, inFront);
  }

  get(key: Key): ClauseList | undefined {
    return this.lists.get(key);
  }
}

/** A predicate's clauses by some features of their heads. */
export class ClauseIndex extends ClauseTable<number> {
  constructor(private readonly features: readonly number[]) {
    super();
  }

  enter(head: readonly Term[], clause: Clause, inFront: boolean): void {
    const hash = hashOfFeatures(head, this.features);
    this.add(hash === OPEN ? undefined : hash, clause, inFront);
  }

  find(args: readonly Term[]): ClauseList | undefined {
    return this.get(hashOfFeatures(args, this.features));
  }
}
