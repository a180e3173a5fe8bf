import type { Trail } from '../machine/trail.js';
import { hashOf, mix, NOT_GROUND } from '../terms/hash.js';
import { deref, isCompound, type Term, Var } from '../terms/terms.js';
import { variablesOf } from '../terms/walk.js';
import { after, Cell, cellsOf, firstAlive, relink } from './chain.js';
import type { Store } from './store.js';
import type { Stored } from './stored.js';
import { findChain } from './watch.js';

/** A constraint whose key turns ground is put in order of age, but no further in than this. */
const FURTHEST = 256;
/** An integer with only these bits is its own hash. */
const SMALL = 0x3fffffff;
const FREE = -1;

/** Pairs of a hash and its chain, so that a probe reads one cache line. */
type Slots = (number | Cell | null)[];

function createSlots(room: number): Slots {
  const slots: Slots = new Array(2 << (32 - Math.clz32(Math.max(16, room) - 1))).fill(null);
  for (let i = 0; i < slots.length; i += 2) slots[i] = FREE;
  return slots;
}

/** Where a hash is, or would go. Integers below the table's size never collide. */
function slotOf(slots: Slots, hash: number): number {
  const mask = slots.length - 1;
  const high = Math.imul(hash & ~(mask >> 1), 0x9e3779b1);
  let slot = ((hash + (high >>> Math.clz32(mask))) << 1) & mask;
  // An odd stride reaches every slot, and one that depends on the hash gets out of a dense run.
  const stride = ((Math.imul(hash, 0x85ebca6b) >>> 8) | 1) << 1;
  while (slots[slot] !== hash && slots[slot] !== FREE) slot = (slot + stride) & mask;
  return slot;
}

/**
 * Finds a store's constraints by the arguments at some positions: a ground key through a hash
 * table of chains, newest first, and any other through one of its variables. What it finds may also
 * hold other keys. Its methods are few and flat, since each one is optimized on its own in turn.
 */
export class HashIndex {
  private slots = createSlots(0);
  /** How many slots have a hash. A slot keeps it until the table is rebuilt, even with no chain. */
  private used = 0;
  /** When the table was built. */
  private age = 0;

  constructor(
    private readonly trail: Trail,
    private readonly store: Store,
    readonly positions: readonly number[],
  ) {}

  /** `find` for an index of one position. */
  findOne(key: Term): Cell | null {
    if (this.store.size === 0) return null;
    const hash = this.hash(key);
    return hash === NOT_GROUND ? this.through(key, 0) : this.withHash(hash);
  }

  /** `find` for an index of two positions. */
  findTwo(first: Term, second: Term): Cell | null {
    const a = this.hash(first);
    if (a === NOT_GROUND) return this.through(first, 0);
    const b = this.hash(second);
    return b === NOT_GROUND ? this.through(second, 1) : this.withHash(mix(a, b));
  }

  /** `find` for an index of three positions. */
  findThree(first: Term, second: Term, third: Term): Cell | null {
    if (typeof first === 'object' || typeof second === 'object' || typeof third === 'object') {
      return this.find(first, second, third);
    }
    return this.withHash(mix(mix(this.hash(first), this.hash(second)), this.hash(third)));
  }

  /** Any term with the hash of a key will do in its place, so emitted code passes a constant's hash. */
  find(...keys: Term[]): Cell | null {
    let hash = 0;
    for (let i = 0; i < keys.length; i++) {
      const part = this.hash(keys[i]);
      if (part === NOT_GROUND) return this.through(keys[i], i);
      hash = mix(hash, part);
    }
    return this.withHash(hash);
  }

  /** Enters the newest constraint, if its key is ground. It is the cell itself if `inPlace`. */
  add(constraint: Stored, inPlace: boolean): void {
    const hash = this.hashFor(constraint);
    if (hash === NOT_GROUND) return;
    const { slots } = this;
    const slot = slotOf(slots, hash);
    const cell = inPlace ? constraint : new Cell(constraint, null);
    cell.next = firstAlive(slots[slot + 1] as Cell | null);
    this.put(slot, hash, cell);
    if (3 * this.used > slots.length) this.rebuild();
  }

  /** Enters a constraint after a variable in its key was bound, if the key is now ground. */
  addLate(constraint: Stored): void {
    const hash = this.hashFor(constraint);
    if (hash === NOT_GROUND) return;
    let before: Cell | null = null;
    let at = this.withHash(hash);
    for (let i = 0; at !== null && at.constraint.age > constraint.age && i < FURTHEST; i++) {
      before = at;
      at = after(this.trail, at);
    }
    if (at?.constraint === constraint) return;
    if (before) relink(this.trail, before, new Cell(constraint, at));
    else this.add(constraint, false);
  }

  /** Unlinks the constraints that were removed, so that they can be collected. */
  sweep(): void {
    const { slots, trail } = this;
    let chains = 0;
    for (let slot = 0; slot < slots.length; slot += 2) {
      const head = slots[slot + 1] as Cell | null;
      let cell = firstAlive(head);
      if (cell !== head) this.put(slot, slots[slot] as number, cell);
      if (cell !== null) chains++;
      while (cell !== null) cell = after(trail, cell);
    }
    if (slots.length > 32 * chains + 1024) this.rebuild();
  }

  /** @param place a slot, or its complement if it was free; or the table from before a rebuilding */
  undo(place: number | Slots, old: Cell | null | number, age: number): void {
    if (typeof place !== 'number') {
      this.slots = place;
      this.used = old as number;
      this.age = age;
    } else if (place >= 0) this.slots[place + 1] = old;
    else {
      this.slots[~place] = FREE;
      this.slots[~place + 1] = null;
      this.used--;
    }
  }

  private put(slot: number, hash: number, head: Cell | null): void {
    const { slots, trail } = this;
    const free = slots[slot] === FREE;
    if (this.age < trail.stamp) {
      const old = slots[slot + 1] as Cell | null;
      // A constraint younger than the choice got there by a change that is already recorded.
      const age = old === null || old.constraint.age < this.age ? this.age : old.constraint.age;
      if (age < trail.stamp) trail.record(this, free ? ~slot : slot, old, age);
    }
    if (free) this.used++;
    slots[slot] = hash;
    slots[slot + 1] = head;
  }

  /** Moves the chains to a new table, with room for as many again. */
  private rebuild(): void {
    const { slots: old, trail } = this;
    let chains = 0;
    for (let slot = 1; slot < old.length; slot += 2) if (old[slot] !== null) chains++;
    if (this.age < trail.stamp) trail.record(this, old, this.used, this.age);
    const slots = createSlots(2.25 * chains + 32);
    for (let from = 0; from < old.length; from += 2) {
      const head = old[from + 1];
      if (head === null) continue;
      const to = slotOf(slots, old[from] as number);
      slots[to] = old[from];
      slots[to + 1] = head;
    }
    this.slots = slots;
    this.used = chains;
    this.age = trail.clock;
  }

  private hash(key: Term): number {
    if (typeof key === 'number' && (key & SMALL) === key) return key;
    if (typeof key === 'object' && key instanceof Var && key.value === undefined) return NOT_GROUND;
    return this.trail.misfiled && isCompound(deref(key))
      ? NOT_GROUND
      : hashOf(key, this.trail.stamp);
  }

  private hashFor(constraint: Stored): number {
    const { positions } = this;
    let hash = 0;
    for (let i = 0; i < positions.length; i++) {
      const part = this.hash(constraint.at(positions[i]));
      if (part === NOT_GROUND) return part;
      hash = i === 0 ? part : mix(hash, part);
    }
    return hash;
  }

  private withHash(hash: number): Cell | null {
    const { slots } = this;
    const slot = slotOf(slots, hash);
    const head = slots[slot + 1] as Cell | null;
    if (head === null || head.constraint.alive) return head;
    const alive = firstAlive(head);
    this.put(slot, hash, alive);
    return alive;
  }

  private through(key: Term, i: number): Cell | null {
    const term = deref(key);
    const variable =
      term instanceof Var ? term : this.trail.misfiled ? undefined : variablesOf(term, 1).at(0);
    // A cyclic term has neither a hash nor a variable, and after `setarg` neither can be trusted.
    if (!variable) return cellsOf(this.store.objects().reverse());
    const chain = findChain(variable, this.store.firstSlot + this.positions[i]);
    return chain === null ? null : chain.first();
  }
}
