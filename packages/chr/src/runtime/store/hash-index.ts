import type { Trail } from '../machine/trail.js';
import { hashAtom, hashOf, mix, NOT_GROUND } from '../terms/hash.js';
import { loosen } from '../terms/loosen.js';
import { deref, isCompound, type Term, Var } from '../terms/terms.js';
import { variablesOf } from '../terms/walk.js';
import { after, Cell, cellsOf, firstAlive, relink } from './chain.js';
import { Landmarks } from './landmarks.js';
import type { Store } from './store.js';
import type { Stored } from './stored.js';
import { findChain, putInOrder } from './watch.js';

/** An integer with only these bits is its own hash. */
const SMALL = 0x3fffffff;
const FREE = -1;
/** V8 would make a longer new array a dictionary, which takes sixty times as long to fill. */
const LONGEST_NEW = 2 ** 25;

/** Pairs of a hash and its chain, so that a probe reads one cache line. Both halves of a free pair are FREE. */
type Slots = (number | Cell | null)[];

function createSlots(room: number): Slots {
  const length = 2 << (32 - Math.clz32(Math.max(16, room) - 1));
  let slots: Slots = new Array(Math.min(length, LONGEST_NEW));
  // An object first, so that V8 takes it for an array of anything from the start.
  slots[0] = null;
  slots.fill(FREE);
  while (slots.length < length) slots = slots.concat(slots);
  return slots;
}

/** Where a hash is, or would go. Integers below the table's size never collide. */
function slotOf(slots: Slots, hash: number): number {
  const mask = slots.length - 1;
  let slot = (hash << 1) & mask;
  let held = slots[slot];
  if (held === hash || held === FREE) return slot;
  // An odd stride reaches every slot, and one that depends on all of the hash gets out of a dense run.
  const stride = ((Math.imul(hash, 0x9e3779b1) >>> Math.clz32(mask)) | 1) << 1;
  do {
    slot = (slot + stride) & mask;
    held = slots[slot];
  } while (held !== hash && held !== FREE);
  return slot;
}

/**
 * Finds a store's constraints by the arguments at some positions: a ground key through a hash
 * table of chains, newest first, and any other through one of its variables. What it finds may also
 * hold other keys.
 */
export class HashIndex {
  private slots = createSlots(0);
  /** How many slots have a hash. A slot keeps it until the table is rebuilt, even with no chain. */
  private used = 0;
  /** When the whole table was last recorded, by a rebuilding. Until the next choice, its changes need not be. */
  private age = 0;
  /** Backtracking has undone a rebuilding. No further one is recorded, or each branch of a search might repeat it. */
  private unbuilt = false;
  private landmarks: Landmarks | undefined = undefined;

  /** @param fixed if given, the table leaves out the constraints that do not have `constant` there */
  constructor(
    private readonly trail: Trail,
    private readonly store: Store,
    readonly positions: readonly number[],
    private readonly fixed = -1,
    private readonly constant: Term = 0,
  ) {}

  get isWhole(): boolean {
    return this.fixed < 0;
  }

  /**
   * Any term with the hash of a key will do in its place, so emitted code passes a constant's hash.
   * @noinline
   */
  find(first: Term, second?: Term, third?: Term, more?: readonly Term[]): Cell | null {
    if (this.store.size === 0) return null;
    let hash = this.hash(first);
    if (hash === NOT_GROUND) return this.through(first, 0);
    for (let i = 1, key = second; key !== undefined; key = ++i === 2 ? third : more?.[i - 3]) {
      const part = this.hash(key);
      if (part === NOT_GROUND) return this.through(key, i);
      hash = mix(hash, part);
    }
    const { slots } = this;
    const slot = slotOf(slots, hash);
    if (slots[slot] === FREE) return null;
    const head = slots[slot + 1] as Cell | null;
    if (head === null || head.constraint.alive === true) return head;
    const alive = firstAlive(head);
    this.replace(slot, alive);
    return alive;
  }

  findBy(keys: readonly Term[]): Cell | null {
    return this.find(keys[0], keys[1], keys[2], keys.length > 3 ? keys.slice(3) : undefined);
  }

  /** Enters the newest constraint, if its key is ground. It is the cell itself if `inPlace`. @noinline */
  add(constraint: Stored, inPlace: boolean): void {
    const hash = this.hashFor(constraint);
    if (hash === NOT_GROUND) return;
    const { slots, trail } = this;
    const slot = slotOf(slots, hash);
    const cell = inPlace ? constraint : new Cell(constraint, null);
    if (slots[slot] === hash) {
      cell.next = firstAlive(slots[slot + 1] as Cell | null);
      this.replace(slot, cell);
      return;
    }
    if (this.age < trail.stamp) trail.record(this.restore, hash, null, this.age);
    cell.next = null;
    this.claim(slot, hash, cell);
  }

  /** Enters a constraint in order of age, if a binding has made its key ground. @noinline */
  addLate(constraint: Stored): void {
    const hash = this.hashFor(constraint);
    if (hash === NOT_GROUND) return;
    const { slots, trail } = this;
    const slot = slotOf(slots, hash);
    const first = slots[slot] === FREE ? null : firstAlive(slots[slot + 1] as Cell | null);
    if (first === null || first.constraint.age < constraint.age) this.add(constraint, false);
    else if (first.constraint !== constraint) {
      this.landmarks ??= new Landmarks(trail);
      const before = this.landmarks.lastNewer(hash, first, constraint.age);
      const next = after(trail, before);
      if (next?.constraint !== constraint) relink(trail, before, new Cell(constraint, next));
    }
  }

  /** Unlinks the constraints that were removed, so that they can be collected. @noinline */
  sweep(): void {
    const { slots, trail } = this;
    let chains = 0;
    this.landmarks = undefined;
    for (let slot = 0; slot < slots.length; slot += 2) {
      if (slots[slot] === FREE) continue;
      const head = slots[slot + 1] as Cell | null;
      let cell = firstAlive(head);
      if (cell !== head) this.replace(slot, cell);
      if (cell !== null) chains++;
      while (cell !== null) cell = after(trail, cell);
    }
    if (slots.length > 32 * chains + 1024) this.rebuild();
  }

  /** Finds by the `i`th part of a key, which is not ground. */
  private through(part: Term, i: number): Cell | null {
    const { store, trail } = this;
    const key = deref(part);
    const variable =
      key instanceof Var ? key : trail.misfiled ? undefined : variablesOf(key, 1).at(0);
    // A cyclic term has neither a hash nor a variable, and after `setarg` neither can be trusted.
    if (variable === undefined) return cellsOf(store.objects().reverse());
    const chain = findChain(variable, store.firstSlot + this.positions[i]);
    if (chain === null) return null;
    if (chain.unsorted !== 0) putInOrder(trail, chain);
    return chain.first();
  }

  private readonly restore = (hash: number, head: Cell | null): void => {
    const slot = slotOf(this.slots, hash);
    if (this.slots[slot] === hash) this.slots[slot + 1] = head;
    else if (head !== null) this.claim(slot, hash, head);
  };

  private readonly unbuild = (slots: Slots, used: number, age: number): void => {
    this.slots = slots;
    this.used = used;
    this.age = age;
    this.unbuilt = true;
  };

  private claim(slot: number, hash: number, head: Cell): void {
    const { slots } = this;
    slots[slot] = hash;
    slots[slot + 1] = head;
    if (4 * ++this.used > slots.length) this.rebuild();
  }

  /** Gives a slot that is in use another chain. */
  private replace(slot: number, head: Cell | null): void {
    const { slots, trail } = this;
    if (this.age < trail.stamp) {
      const old = slots[slot + 1] as Cell | null;
      // A constraint younger than the choice got there by a change that is already recorded.
      const age = old === null || old.constraint.age < this.age ? this.age : old.constraint.age;
      if (age < trail.stamp) trail.record(this.restore, slots[slot] as number, old, age);
    }
    slots[slot + 1] = head;
  }

  /** Moves the chains to a new table, with room for as many again. @noinline */
  private rebuild(): void {
    const { slots: old, trail } = this;
    let chains = 0;
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot] !== FREE && old[slot + 1] !== null) chains++;
    }
    if (!this.unbuilt) {
      if (this.age < trail.stamp) trail.record(this.unbuild, old, this.used, this.age);
      this.age = trail.clock;
    }
    const slots = createSlots(3 * chains + 32);
    for (let from = 0; from < old.length; from += 2) {
      const head = old[from + 1];
      if (old[from] === FREE || head === null) continue;
      const to = slotOf(slots, old[from] as number);
      slots[to] = old[from];
      slots[to + 1] = head;
    }
    this.slots = slots;
    this.used = chains;
  }

  private hash(key: Term): number {
    if (typeof key === 'number' && (key & SMALL) === key) return key;
    if (typeof key === 'string') return hashAtom(key);
    if (key instanceof Var && key.value === undefined) return NOT_GROUND;
    return this.trail.misfiled && isCompound(deref(key))
      ? NOT_GROUND
      : hashOf(key, this.trail.stamp);
  }

  private hashFor(constraint: Stored): number {
    const { positions, fixed } = this;
    if (fixed >= 0 && deref(constraint.at(fixed)) !== this.constant) return NOT_GROUND;
    let hash = 0;
    for (let i = 0; i < positions.length; i++) {
      const part = this.hash(constraint.at(positions[i]));
      if (part === NOT_GROUND) return part;
      hash = i === 0 ? part : mix(hash, part);
    }
    return hash;
  }
}

loosen(new HashIndex({} as Trail, {} as Store, []));
