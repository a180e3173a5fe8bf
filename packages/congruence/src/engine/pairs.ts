import { NONE } from '@equiv/union-find/kernel';
import { type Classes, flip, NEXT_CELL } from './classes.js';
import { groupBetween } from './groups.js';

/** Hears what becomes known of watched pairs. It may read the closure, but not change it. */
export interface Watcher {
  /** The sides of the pair with this label have become equal. */
  equal(label: number): void;
  /** The sides lie in the classes of a disequality's sides, in either order. */
  unequal(label: number, disequality: number): void;
}

/** The symbol under which pairs are filed, apart from those of applications. */
const PAIR_SYMBOL = -2;

// A disequality is a record of these fields.
export const LEFT = 0;
export const RIGHT = 1;
export const REASON = 2;

// The fields of a pair. Its sides are in the cells that list it.
const LABEL = 0;
/** The disequality that separates the two classes, `NONE`, or `RETIRED`. */
export const STATE = 1;
/** The next of the undecided pairs between the same two classes, in a ring. */
const NEXT_PAIR = 2;
/** The pair is equal, or another pair stands for it. */
export const RETIRED = -2;

/**
 * The pairs of nodes that must stay apart, or are being watched.
 *
 * A pair is filed like an application of a commutative symbol, so pairs between the same two
 * classes meet in the signature table, and one disequality decides them all.
 */
export class Pairs {
  constructor(
    private readonly classes: Classes,
    readonly watcher: Watcher | undefined,
  ) {}

  watch(left: number, right: number, label: number): void {
    const { classes } = this;
    const pair = classes.record(label, NONE, NONE);
    classes.records.items[pair + NEXT_PAIR] = pair;
    const first = classes.leader(left);
    const second = classes.leader(right);
    if (!this.file(pair, first, second)) return;
    this.list(pair, first, right);
    this.list(pair, second, left);
  }

  private list(pair: number, leader: number, otherSide: number): void {
    const { classes } = this;
    const cell = classes.record(pair, otherSide, NONE);
    classes.records.items[cell + NEXT_CELL] = classes.addUse(leader, flip(cell));
  }

  separate(left: number, right: number, reason: number): void {
    const { classes } = this;
    const first = classes.leader(left);
    const second = classes.leader(right);
    if (first === second) {
      classes.violate(classes.record(left, right, reason));
      return;
    }
    let pair = this.between(first, second);
    if (pair === NONE) {
      this.watch(left, right, NONE);
      pair = this.between(first, second);
    }
    if (classes.records.items[pair + STATE] !== NONE) return;
    this.decide(pair, classes.record(left, right, reason));
  }

  /** The pair that stands for two leaders, or `NONE`. */
  between(first: number, second: number): number {
    const low = Math.min(first, second);
    return this.classes.signatures.get(PAIR_SYMBOL, low, first + second - low);
  }

  /** Files a pair that is not retired under its leaders. Returns whether it now stands for them. */
  file(pair: number, first: number, second: number): boolean {
    const { classes } = this;
    const { signatures } = classes;
    const records = classes.records.items;
    const state = records[pair + STATE];
    if (first === second) {
      classes.records.set(pair + STATE, RETIRED);
      if (state === NONE) this.announce(pair, NONE);
      else classes.violate(state);
      return false;
    }
    const low = Math.min(first, second);
    const high = first + second - low;
    const kept = signatures.get(PAIR_SYMBOL, low, high);
    if (kept === NONE) {
      signatures.add(PAIR_SYMBOL, low, high, pair);
      const apart = state === NONE && this.watcher ? groupBetween(classes, first, second) : NONE;
      if (apart !== NONE) this.decide(pair, apart);
      return true;
    }
    const keptState = records[kept + STATE];
    classes.records.set(pair + STATE, RETIRED);
    if (keptState !== NONE) {
      if (state === NONE) this.announce(pair, keptState);
    } else if (state !== NONE) {
      this.decide(kept, state);
    } else {
      const next = records[kept + NEXT_PAIR];
      classes.records.set(kept + NEXT_PAIR, records[pair + NEXT_PAIR]);
      classes.records.set(pair + NEXT_PAIR, next);
    }
    return false;
  }

  isUndecided(pair: number): boolean {
    return this.classes.records.items[pair + STATE] === NONE;
  }

  decide(pair: number, disequality: number): void {
    this.classes.records.set(pair + STATE, disequality);
    this.announce(pair, disequality);
  }

  /** Tells the watcher of every pair in a ring; with no disequality, they are equal. */
  private announce(ring: number, disequality: number): void {
    const { watcher } = this;
    if (!watcher) return;
    const records = this.classes.records.items;
    let pair = ring;
    do {
      const label = records[pair + LABEL];
      if (label !== NONE) {
        if (disequality === NONE) watcher.equal(label);
        else watcher.unequal(label, disequality);
      }
      pair = records[pair + NEXT_PAIR];
    } while (pair !== ring);
  }
}
