import { IntList } from '@equiv/congruence/engine';
import { NONE } from './cells.js';

/** Folds one more integer into a hash. */
export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** An entry is a key of three integers, and then a node. It is empty if the node is `NONE`. */
const ENTRY = 4;
const NODE = 3;

/**
 * Nodes filed by their symbol and two more integers, with linear probing. The key is in the entry,
 * so most look-ups read one line of memory. Several nodes may have one key.
 */
export class Hashcons {
  size = 0;
  /** At most half of the entries are in use. */
  private entries: Int32Array = new Int32Array(16 * ENTRY).fill(NONE);
  /** Whether changes are logged, as they are while a mark is open. */
  private logging = false;
  /** The entries that were inserted, and with the complement of their node, those removed. */
  private readonly log = new IntList();

  /** The first node with this key, or the one that follows `after`. `NONE` if there is none. */
  get(op: number, a: number, b: number, after: number): number {
    const { entries } = this;
    const mask = entries.length - 1;
    let passed = after === NONE;
    for (let at = this.home(op, a, b); ; at = (at + ENTRY) & mask) {
      const node = entries[at + NODE];
      if (node === NONE) return NONE;
      if (entries[at + 1] !== a || entries[at + 2] !== b || entries[at] !== op) continue;
      if (passed) return node;
      passed = node === after;
    }
  }

  insert(op: number, a: number, b: number, node: number): void {
    if (this.logging) this.record(op, a, b, node);
    if (2 * ENTRY * ++this.size > this.entries.length) this.grow();
    this.place(op, a, b, node);
  }

  /** Removes a node that is filed under this key, and closes the gap. */
  remove(op: number, a: number, b: number, node: number): void {
    if (this.logging) this.record(op, a, b, ~node);
    const { entries } = this;
    const mask = entries.length - 1;
    let gap = this.home(op, a, b);
    while (entries[gap + NODE] !== node) gap = (gap + ENTRY) & mask;
    for (let at = (gap + ENTRY) & mask; entries[at + NODE] !== NONE; at = (at + ENTRY) & mask) {
      const strayed = (at - this.home(entries[at], entries[at + 1], entries[at + 2])) & mask;
      if (strayed < ((at - gap) & mask)) continue;
      for (let i = 0; i < ENTRY; i++) entries[gap + i] = entries[at + i];
      gap = at;
    }
    entries[gap + NODE] = NONE;
    this.size--;
  }

  mark(): number {
    this.logging = true;
    return this.log.length;
  }

  /** Goes back to a mark. `resume` must follow. */
  restore(mark: number): void {
    this.logging = false;
    const { items } = this.log;
    for (let at = this.log.length - ENTRY; at >= mark; at -= ENTRY) {
      const node = items[at + NODE];
      if (node < 0) this.insert(items[at], items[at + 1], items[at + 2], ~node);
      else this.remove(items[at], items[at + 1], items[at + 2], node);
    }
    this.log.length = mark;
  }

  /** Says whether any mark is still open. */
  resume(open: boolean): void {
    this.logging = open;
    if (!open) this.log.length = 0;
  }

  private home(op: number, a: number, b: number): number {
    const hash = mix(mix(Math.imul(op, 0x85ebca6b), a), b);
    return (hash << 2) & (this.entries.length - 1);
  }

  private record(op: number, a: number, b: number, change: number): void {
    this.log.push(op);
    this.log.push(a);
    this.log.push(b);
    this.log.push(change);
  }

  private place(op: number, a: number, b: number, node: number): void {
    const { entries } = this;
    let at = this.home(op, a, b);
    while (entries[at + NODE] !== NONE) at = (at + ENTRY) & (entries.length - 1);
    entries[at] = op;
    entries[at + 1] = a;
    entries[at + 2] = b;
    entries[at + NODE] = node;
  }

  private grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(2 * old.length).fill(NONE);
    for (let at = 0; at < old.length; at += ENTRY) {
      if (old[at + NODE] !== NONE) this.place(old[at], old[at + 1], old[at + 2], old[at + NODE]);
    }
  }
}

/** The first part of a node's key, after its symbol: its first child. */
export function head(children: Int32Array, arity: number): number {
  return arity > 0 ? children[0] : 0;
}

/** The second part: its second child or, if it has more, a hash of all but the first. */
export function tail(children: Int32Array, arity: number): number {
  let rest = arity > 1 ? children[1] : 0;
  for (let i = 2; i < arity; i++) rest = mix(mix(rest, i), children[i]);
  return rest;
}
