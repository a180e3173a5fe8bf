import { type Classes, MEMBERSHIP, PAIR, TAG, USES } from './classes.js';
import { NONE } from './triple-table.js';

/** Hears what becomes known of watched pairs. It may read the closure, but not change it. */
export interface Watcher {
  /** The sides of the pair with this label have become equal. */
  equal(label: number): void;
  /** The sides lie in the classes of a disequality's sides, in either order. */
  unequal(label: number, disequality: number): void;
}

// Symbols under which pairs and memberships are filed, apart from those of applications.
const PAIR_SYMBOL = -2;
const MEMBERSHIP_SYMBOL = -3;

// The fields of a pair. A disequality is a record of LEFT, RIGHT and REASON.
export const LEFT = 0;
export const RIGHT = 1;
export const REASON = 2;
const LABEL = 2;
/** The disequality that separates the two classes, `NONE`, or `RETIRED`. */
const STATE = 3;
/** The next of the undecided pairs between the same two classes, in a ring. */
const NEXT_PAIR = 4;
const PAIR_FIELDS = 5;
/** The pair is equal, or another pair stands for it. */
const RETIRED = -2;

// The fields of a membership, whose third is its REASON.
const MEMBER = 0;
const GROUP = 1;

/**
 * What must stay apart, and which pairs are being watched.
 *
 * A pair is filed like an application of a commutative symbol, so pairs between the same two
 * classes meet in the signature table, and one disequality decides them all. A group of many
 * distinct nodes is filed member by member, and takes linear space.
 */
export class Disequalities {
  /** The first disequality whose sides became equal, or `NONE`. */
  violated = NONE;

  constructor(
    private readonly classes: Classes,
    private readonly watcher: Watcher | undefined,
  ) {}

  watch(left: number, right: number, label: number): void {
    const { classes } = this;
    const pair = classes.records.extend(PAIR_FIELDS);
    const { items } = classes.records;
    items[pair + LEFT] = left;
    items[pair + RIGHT] = right;
    items[pair + LABEL] = label;
    items[pair + STATE] = NONE;
    items[pair + NEXT_PAIR] = pair;
    if (!this.filePair(pair)) return;
    classes.addUse(classes.leader(left), (pair << 2) | PAIR);
    classes.addUse(classes.leader(right), (pair << 2) | PAIR);
  }

  separate(left: number, right: number, reason: number): void {
    const { classes } = this;
    const first = classes.leader(left);
    const second = classes.leader(right);
    if (first === second) {
      this.violate(classes.record(left, right, reason));
      return;
    }
    let pair = this.pairBetween(first, second);
    if (pair === NONE) {
      this.watch(left, right, NONE);
      pair = this.pairBetween(first, second);
    }
    if (classes.records.items[pair + STATE] !== NONE) return;
    this.decide(pair, classes.record(left, right, reason));
  }

  separateAll(nodes: ArrayLike<number>, reason: number): void {
    const { classes } = this;
    const group = classes.records.length;
    for (let i = 0; i < nodes.length; i++) {
      const leader = classes.leader(nodes[i]);
      const membership = classes.record(nodes[i], group, reason);
      if (!this.fileMembership(membership, leader)) continue;
      classes.addUse(leader, (membership << 2) | MEMBERSHIP);
    }
  }

  /** Files a pair under its sides' leaders. Returns whether it now stands for those two classes. */
  filePair(pair: number): boolean {
    const { classes } = this;
    const { records } = classes;
    const state = records.items[pair + STATE];
    if (state === RETIRED) return false;
    const first = classes.leader(records.items[pair + LEFT]);
    const second = classes.leader(records.items[pair + RIGHT]);
    if (first === second) {
      records.set(pair + STATE, RETIRED);
      if (state === NONE) this.announce(pair, NONE);
      else this.violate(state);
      return false;
    }
    const other = this.pairBetween(first, second);
    if (other === NONE) {
      classes.signatures.add(PAIR_SYMBOL, Math.min(first, second), Math.max(first, second), pair);
      if (state === NONE) this.decideByTags(pair, first, second);
      return true;
    }
    if (other !== pair) this.absorb(other, pair);
    return false;
  }

  /** Files a membership under a leader. Returns false if the class has one in that group. */
  fileMembership(membership: number, leader: number): boolean {
    const { classes } = this;
    const group = classes.records.items[membership + GROUP];
    const other = classes.signatures.get(MEMBERSHIP_SYMBOL, group, leader);
    if (other !== NONE) {
      this.violate(this.betweenMembers(other, membership));
      return false;
    }
    classes.signatures.add(MEMBERSHIP_SYMBOL, group, leader, membership);
    if (this.watcher && classes.get(leader, TAG) === NONE) this.tag(leader, membership);
    return true;
  }

  private pairBetween(first: number, second: number): number {
    const { signatures } = this.classes;
    return signatures.get(PAIR_SYMBOL, Math.min(first, second), Math.max(first, second));
  }

  /** Lets `kept` stand for `pair`, which lies between the same classes. */
  private absorb(kept: number, pair: number): void {
    const { records } = this.classes;
    const state = records.items[pair + STATE];
    const keptState = records.items[kept + STATE];
    records.set(pair + STATE, RETIRED);
    if (keptState !== NONE) {
      if (state === NONE) this.announce(pair, keptState);
    } else if (state !== NONE) {
      this.decide(kept, state);
    } else {
      const next = records.items[kept + NEXT_PAIR];
      records.set(kept + NEXT_PAIR, records.items[pair + NEXT_PAIR]);
      records.set(pair + NEXT_PAIR, next);
    }
  }

  private decide(pair: number, disequality: number): void {
    this.classes.records.set(pair + STATE, disequality);
    this.announce(pair, disequality);
  }

  /** Tells the watcher of every pair in a ring; with no disequality, they are equal. */
  private announce(ring: number, disequality: number): void {
    const { watcher } = this;
    if (!watcher) return;
    const { items } = this.classes.records;
    let pair = ring;
    do {
      const label = items[pair + LABEL];
      if (label !== NONE) {
        if (disequality === NONE) watcher.equal(label);
        else watcher.unequal(label, disequality);
      }
      pair = items[pair + NEXT_PAIR];
    } while (pair !== ring);
  }

  /** Gives a class its first membership, which may decide the pairs that mention it. */
  private tag(leader: number, membership: number): void {
    const { classes } = this;
    const { records } = classes;
    classes.set(leader, TAG, membership);
    for (let cell = classes.get(leader, USES); cell !== NONE; cell = records.items[cell + 1]) {
      const use = records.items[cell];
      const pair = use >> 2;
      if ((use & 3) !== PAIR || records.items[pair + STATE] !== NONE) continue;
      const first = classes.leader(records.items[pair + LEFT]);
      const second = classes.leader(records.items[pair + RIGHT]);
      if (first !== second) this.decideByTags(pair, first, second);
    }
  }

  private decideByTags(pair: number, first: number, second: number): void {
    const { classes } = this;
    const firstTag = classes.get(first, TAG);
    const secondTag = classes.get(second, TAG);
    if (firstTag === NONE || secondTag === NONE) return;
    const { items } = classes.records;
    if (items[firstTag + GROUP] !== items[secondTag + GROUP]) return;
    this.decide(pair, this.betweenMembers(firstTag, secondTag));
  }

  private betweenMembers(first: number, second: number): number {
    const { items } = this.classes.records;
    return this.classes.record(
      items[first + MEMBER],
      items[second + MEMBER],
      items[first + REASON],
    );
  }

  private violate(disequality: number): void {
    if (this.violated === NONE) this.violated = disequality;
  }
}
