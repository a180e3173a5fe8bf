import { SlotMap } from './slot-map.js';

const VACANT = /* @__PURE__ */ Symbol('vacant');

/** A key that was deleted, with what it takes to bring it back. */
interface Deletion<K> {
  readonly slot: number;
  readonly key: K;
  readonly identity: unknown;
}

/** A numbering of the slots. Once they are renumbered, it tells iterators where to go on. */
interface Numbering {
  /** For each old slot, and for the end, how many keys came before it. */
  keysBefore?: Int32Array;
  next?: Numbering;
}

/** A key as an error message shows it. */
export function describe(key: unknown): string {
  if (typeof key === 'string') return JSON.stringify(key);
  return Object(key) === key ? 'this object' : String(key);
}

/** Keys in numbered slots, in order of addition. A deleted key's slot stays vacant until `compact`. */
export class KeyTable<K> {
  readonly #identify: ((key: K) => unknown) | undefined;
  #slots = new SlotMap();
  /** By slot: the first key given, and with a key function, what that made of it. */
  #keys: (K | typeof VACANT)[] = [];
  #identities: unknown[] = [];
  #numbering: Numbering = {};
  /** The number of keys. */
  size = 0;
  /** The deletions that can still be undone, oldest first. Their owner empties it. */
  readonly deletions: Deletion<K>[] = [];

  constructor(identify: ((key: K) => unknown) | undefined) {
    this.#identify = identify;
  }

  /** The number of slots, vacant or not. */
  get length(): number {
    return this.#keys.length;
  }

  /** What `key` is compared by. */
  identity(key: K): unknown {
    const identify = this.#identify;
    return identify ? identify(key) : key;
  }

  slotOf(identity: unknown): number | undefined {
    return this.#slots.get(identity);
  }

  keyAt(slot: number): K {
    return this.#keys[slot] as K;
  }

  isVacant(slot: number): boolean {
    return this.#keys[slot] === VACANT;
  }

  /** The slots that hold keys, in order. */
  occupied(): Int32Array {
    const slots = new Int32Array(this.size);
    for (let slot = 0, i = 0; i < slots.length; slot++) if (!this.isVacant(slot)) slots[i++] = slot;
    return slots;
  }

  /** Puts an unknown key in a new slot. */
  add(key: K, identity: unknown): number {
    this.#slots.add(identity, this.length);
    this.size++;
    return this.#append(key, identity);
  }

  addVacant(): number {
    return this.#append(VACANT, undefined);
  }

  delete(slot: number): void {
    const identity = this.#identityAt(slot);
    this.deletions.push({ slot, key: this.keyAt(slot), identity });
    this.#slots.delete(identity);
    this.#write(slot, VACANT, undefined);
    this.size--;
  }

  /** Goes back to when there were so many slots and deletions. */
  rollback(length: number, deletions: number): void {
    for (let slot = this.length - 1; slot >= length; slot--) {
      if (!this.isVacant(slot)) {
        this.#slots.delete(this.#identityAt(slot));
        this.size--;
      }
      this.#keys.pop();
      this.#identities.pop();
    }
    for (const { slot, key, identity } of this.deletions.splice(deletions)) {
      if (slot >= length) continue;
      this.#slots.add(identity, slot);
      this.#write(slot, key, identity);
      this.size++;
    }
  }

  /** Moves the keys to the slots `0..size-1`. */
  compact(): void {
    const keys = this.#keys;
    const identities = this.#identify ? this.#identities : keys;
    const keysBefore = new Int32Array(keys.length + 1);
    this.#slots = new SlotMap();
    this.#keys = [];
    this.#identities = [];
    this.size = 0;
    keys.forEach((key, slot) => {
      if (key !== VACANT) this.add(key, identities[slot]);
      keysBefore[slot + 1] = this.size;
    });
    const next: Numbering = {};
    Object.assign(this.#numbering, { keysBefore, next });
    this.#numbering = next;
  }

  /** The keys in order. As with a `Map`, they may be added and deleted meanwhile. */
  *keys(): IterableIterator<K> {
    let numbering = this.#numbering;
    for (let slot = 0; ; slot++) {
      for (; numbering.keysBefore && numbering.next; numbering = numbering.next) {
        slot = numbering.keysBefore[Math.min(slot, numbering.keysBefore.length - 1)];
      }
      if (slot >= this.length) return;
      if (!this.isVacant(slot)) yield this.keyAt(slot);
    }
  }

  #identityAt(slot: number): unknown {
    return (this.#identify ? this.#identities : this.#keys)[slot];
  }

  #append(key: K | typeof VACANT, identity: unknown): number {
    if (this.#identify) this.#identities.push(identity);
    return this.#keys.push(key) - 1;
  }

  #write(slot: number, key: K | typeof VACANT, identity: unknown): void {
    this.#keys[slot] = key;
    if (this.#identify) this.#identities[slot] = identity;
  }
}
