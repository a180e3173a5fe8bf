import type { Adapter } from '@equiv/terms';
import { BacktrackingSets, Interner, IntList, NONE } from '@equiv/union-find/kernel';
import { keepsLeft } from './adapter.js';
import { type Cause, Equation, type Fact, ITS_TERM, Premise } from './blame/cause.js';

/** So many of the newest variables are found by a scan, which costs less than a `Map`. */
const SCANNED = 12;

/**
 * Classes of equal variables, each of which may be bound to one of the user's own trees.
 *
 * A variable gets a *slot*, its number, when it is first met. An *event* links two unbound
 * classes or binds one. Either way one root stops being an unbound root, so a slot has at most one
 * event, and the list of events is all that undo needs.
 */
export class Bindings<T, L, V> {
  readonly adapter: Adapter<T, V>;
  readonly variables = new Interner<V>(SCANNED);
  readonly sets = new BacktrackingSets();
  /** At a root, the variable that stands for its class. */
  readonly leaders: T[] = [];
  /** At a root, the term that its class is bound to, which is no variable. */
  readonly terms: (T | undefined)[] = [];
  /** By slot, the reason for its event, if there were labels by then. It may end early. */
  readonly facts: (Fact<T, L> | undefined)[] = [];
  /** Whether causes are kept, as they are from the first label on. */
  labelled = false;
  /** Differs after every change. */
  version = 0;
  /** For each event its slot, and its `parentAt`, complemented if the link swapped their leaders. */
  private readonly trail = new IntList();
  private equations = 0;

  constructor(adapter: Adapter<T, V>) {
    this.adapter = adapter;
  }

  get slots(): number {
    return this.terms.length;
  }

  get events(): number {
    return this.trail.length >> 1;
  }

  /** The root that an event linked or bound. */
  slotAt(event: number): number {
    return this.trail.items[2 * event];
  }

  /** The root that an event linked its slot under, or the slot itself if it was bound. */
  parentAt(event: number): number {
    const parent = this.trail.items[2 * event + 1];
    return parent < 0 ? ~parent : parent;
  }

  /** The slot of a variable, which gets one if it has none. */
  slotOf(key: V, variable: T): number {
    const slot = this.variables.find(key);
    return slot === NONE ? this.add(key, variable) : slot;
  }

  /** {@link slotOf} for a term that is known to be a variable. */
  intern(variable: T): number {
    return this.slotOf(this.adapter.variableKey(variable) as V, variable);
  }

  /** Gives a slot to a variable that has none. */
  add(key: V, variable: T): number {
    const slot = this.variables.add(key);
    this.leaders.push(variable);
    this.terms.push(undefined);
    return slot;
  }

  /** The slot of a term, or `NONE` if it has none or is no variable. */
  find(term: T): number {
    const key = this.adapter.variableKey(term);
    return key === undefined ? NONE : this.variables.find(key);
  }

  /** What a variable stands for: its class's term, or else its leader. */
  headOf(variable: T, slot: number): T {
    const root = this.sets.find(slot);
    return this.terms[root] ?? this.leaderOf(variable, slot, root);
  }

  /** The leader of an unbound variable. One that leads itself stays the object that it is. */
  leaderOf(variable: T, slot: number, root: number): T {
    const leader = this.leaders[root];
    if (leader === variable) return leader;
    return this.adapter.variableKey(leader) === this.variables.keys[slot] ? variable : leader;
  }

  /** The cause of what follows from an equation; none before the first label. */
  equation(left: T, right: T, label?: L, prior?: Cause<T, L>): Cause<T, L> | undefined {
    if (label !== undefined) this.labelled = true;
    return this.labelled ? new Equation(left, right, label, this.equations++, prior) : undefined;
  }

  /** A cause, and with it that a variable stands for its `headOf`. */
  premise(slot: number, prior: Cause<T, L> | undefined): Cause<T, L> | undefined {
    const root = this.sets.find(slot);
    const other = this.terms[root] === undefined ? this.find(this.leaders[root]) : ITS_TERM;
    return other === slot ? prior : new Premise(slot, other, prior);
  }

  /** Binds the class of `slot`, which has this root and is unbound. */
  bind(slot: number, root: number, term: T, cause: Cause<T, L> | undefined): void {
    this.terms[root] = term;
    this.record(root, root);
    if (cause !== undefined) this.justify(root, { slot, other: ITS_TERM, cause });
  }

  /** Joins the classes of two slots, which are apart and unbound, and gives the new root. */
  link(slot: number, other: number, cause: Cause<T, L> | undefined): number {
    const { sets, leaders } = this;
    const left = sets.find(slot);
    const right = sets.find(other);
    const leading = keepsLeft(this.adapter, leaders[left], leaders[right]) ? left : right;
    const root = sets.link(right, left);
    const absorbed = root === left ? right : left;
    if (root !== leading) this.swapLeaders(root, absorbed);
    this.record(absorbed, root === leading ? root : ~root);
    if (cause !== undefined) this.justify(absorbed, { slot, other, cause });
    return root;
  }

  /** Undoes the newest events and forgets the newest variables, down to these counts. */
  truncate(events: number, slots: number): void {
    const { trail, terms, leaders, facts } = this;
    while (trail.length > 2 * events) {
      const parent = trail.pop();
      const slot = trail.pop();
      if (slot < facts.length) facts[slot] = undefined;
      if (parent === slot) terms[slot] = undefined;
      else this.sets.cut(slot);
      if (parent < 0) this.swapLeaders(slot, ~parent);
    }
    while (terms.length > slots) {
      terms.pop();
      leaders.pop();
    }
    this.variables.truncate(slots);
    this.version++;
  }

  private record(slot: number, parent: number): void {
    const { trail } = this;
    const at = trail.extend(2);
    trail.items[at] = slot;
    trail.items[at + 1] = parent;
    this.version++;
  }

  private justify(slot: number, fact: Fact<T, L>): void {
    const { facts } = this;
    while (facts.length <= slot) facts.push(undefined);
    facts[slot] = fact;
  }

  private swapLeaders(a: number, b: number): void {
    const { leaders } = this;
    const leader = leaders[a];
    leaders[a] = leaders[b];
    leaders[b] = leader;
  }
}
