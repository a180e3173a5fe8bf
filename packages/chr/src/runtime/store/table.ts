import type { Trail } from '../machine/trail.js';
import { after, type Cell, firstAlive } from './chain.js';

const FREE = -1;
const LEAST_SIZE = 8;

/** A hash table from a key's hash to the chain of constraints with that hash, newest first. */
export class Table {
  /** Pairs of a hash and its chain, so that a probe reads one cache line. */
  readonly #slots: (number | Cell | null)[];
  readonly #bits: number;
  readonly #trail: Trail;
  /** How many slots have a hash. A slot keeps it until the table is rebuilt, even with no chain. */
  #used = 0;

  /** @param room how many hashes it must take before it is full */
  constructor(
    trail: Trail,
    readonly age: number,
    room = 0,
  ) {
    this.#trail = trail;
    this.#bits = 32 - Math.clz32(Math.max(LEAST_SIZE, Math.ceil(1.5 * room)) - 1);
    const slots = new Array(2 << this.#bits).fill(null);
    for (let i = 0; i < slots.length; i += 2) slots[i] = FREE;
    this.#slots = slots;
  }

  get full(): boolean {
    return 3 * this.#used > this.#slots.length;
  }

  /** Where a hash is, or would go. Integers below the table's size never collide. */
  slotOf(hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    const high = Math.imul(hash >>> this.#bits, 0x9e3779b1);
    let slot = ((hash + (high ^ (high >>> 15))) << 1) & mask;
    if (slots[slot] === hash || slots[slot] === FREE) return slot;
    // An odd stride reaches every slot, and one that depends on the hash gets out of a dense run.
    const stride = ((Math.imul(hash, 0x85ebca6b) >>> (32 - this.#bits)) | 1) << 1;
    do slot = (slot + stride) & mask;
    while (slots[slot] !== hash && slots[slot] !== FREE);
    return slot;
  }

  /** The first cell at a slot whose constraint is still in the store. */
  first(slot: number): Cell | null {
    const head = this.#slots[slot + 1] as Cell | null;
    if (head === null || head.constraint.alive) return head;
    const alive = firstAlive(head);
    this.put(slot, this.#slots[slot] as number, alive);
    return alive;
  }

  put(slot: number, hash: number, head: Cell | null): void {
    const slots = this.#slots;
    const trail = this.#trail;
    const free = slots[slot] === FREE;
    if (this.age < trail.stamp) {
      const old = slots[slot + 1] as Cell | null;
      // A constraint younger than the choice got there by a change that is already recorded.
      const age = old === null ? this.age : Math.max(this.age, old.constraint.age);
      if (age < trail.stamp) trail.record(this, free ? ~slot : slot, old, age);
    }
    if (free) this.#used++;
    slots[slot] = hash;
    slots[slot + 1] = head;
  }

  /** @param place the slot, or its complement if the slot was free */
  undo(place: number, head: Cell | null): void {
    const slot = place < 0 ? ~place : place;
    this.#slots[slot + 1] = head;
    if (place >= 0) return;
    this.#slots[slot] = FREE;
    this.#used--;
  }

  /** A new table with the same chains and room for as many again. `sweep` drops what was removed. */
  rebuilt(sweep: boolean): Table {
    const slots = this.#slots;
    const trail = this.#trail;
    let chains = 0;
    for (let slot = 0; slot < slots.length; slot += 2) {
      let cell = sweep ? this.first(slot) : (slots[slot + 1] as Cell | null);
      if (cell !== null) chains++;
      while (sweep && cell !== null) cell = after(trail, cell);
    }
    const table = new Table(trail, trail.clock, 1.5 * chains);
    for (let slot = 0; slot < slots.length; slot += 2) {
      const hash = slots[slot] as number;
      const head = slots[slot + 1] as Cell | null;
      if (head !== null) table.put(table.slotOf(hash), hash, head);
    }
    return table;
  }
}
