import { after, type Cell, firstAlive } from './chain.js';
import type { Trail } from './trail.js';

const FREE = -1;
const LEAST_SIZE = 8;

/** A hash table from a key's hash to the chain of constraints with that hash, newest first. */
export class Table {
  /** Pairs of a hash and its chain, so that a probe reads one cache line. */
  private readonly slots: (number | Cell | null)[];
  private readonly bits: number;
  private used = 0;

  /** @param room how many hashes it must take before it is full */
  constructor(
    private readonly trail: Trail,
    readonly age: number,
    room = 0,
  ) {
    this.bits = 32 - Math.clz32(Math.max(LEAST_SIZE, Math.ceil(1.5 * room)) - 1);
    this.slots = new Array(2 << this.bits).fill(null);
    for (let i = 0; i < this.slots.length; i += 2) this.slots[i] = FREE;
  }

  get full(): boolean {
    return 3 * this.used > this.slots.length;
  }

  /** Where a hash is, or would go. Integers below the table's size never collide. */
  slotOf(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const high = Math.imul(hash >>> this.bits, 0x9e3779b1);
    let slot = ((hash + (high ^ (high >>> 15))) << 1) & mask;
    if (slots[slot] === hash || slots[slot] === FREE) return slot;
    // An odd stride reaches every slot, and one that depends on the hash gets out of a dense run.
    const stride = ((Math.imul(hash, 0x85ebca6b) >>> (32 - this.bits)) | 1) << 1;
    do slot = (slot + stride) & mask;
    while (slots[slot] !== hash && slots[slot] !== FREE);
    return slot;
  }

  /** The first cell at a slot whose constraint is still in the store. */
  first(slot: number): Cell | null {
    const head = this.slots[slot + 1] as Cell | null;
    if (head === null || head.constraint.alive) return head;
    const alive = firstAlive(head);
    this.put(slot, this.slots[slot] as number, alive);
    return alive;
  }

  put(slot: number, hash: number, head: Cell | null): void {
    const { slots } = this;
    if (this.age < this.trail.stamp) this.record(slot);
    if (slots[slot] === FREE) this.used++;
    slots[slot] = hash;
    slots[slot + 1] = head;
  }

  /** A new table with the same chains and room for as many again. `sweep` drops what was removed. */
  rebuilt(sweep: boolean): Table {
    const { slots, trail } = this;
    let chains = 0;
    for (let slot = 0; slot < slots.length; slot += 2) {
      let cell = sweep ? this.first(slot) : (slots[slot + 1] as Cell | null);
      if (cell !== null) chains++;
      while (sweep && cell !== null) cell = after(trail, cell);
    }
    const table = new Table(trail, trail.clock, 1.5 * chains);
    for (let slot = 0; slot < slots.length; slot += 2) {
      const [hash, head] = [slots[slot] as number, slots[slot + 1] as Cell | null];
      if (head !== null) table.put(table.slotOf(hash), hash, head);
    }
    return table;
  }

  private record(slot: number): void {
    const { slots, used } = this;
    const hash = slots[slot];
    const head = slots[slot + 1] as Cell | null;
    // A constraint younger than the choice got there by a change that is already recorded.
    const age = Math.max(this.age, head === null ? 0 : head.constraint.age);
    if (age >= this.trail.stamp) return;
    this.trail.record({
      age,
      undo: () => {
        this.used = used;
        slots[slot] = hash;
        slots[slot + 1] = head;
      },
    });
  }
}
