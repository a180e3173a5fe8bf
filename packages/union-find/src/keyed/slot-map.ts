/** The most entries that a `Map` holds in V8. */
export const MAP_CAPACITY = 2 ** 24;

/** What stands in the map for an identity that was deleted. */
const GONE = -1;

/**
 * A map from identities to slots, in which deleting and adding one identity again and again takes
 * constant time. In V8's `Map` it does not: each deleted entry stays in its bucket's chain until
 * the table next grows. So here no identity enters a `Map` twice.
 */
export class SlotMap {
  #slots = new Map<unknown, number>();
  /** The objects that have been deleted, and may be back. Unlike a `GONE` entry, it lets them go. */
  #returning: WeakMap<object, number> | undefined;
  /** How many entries of `#slots` are `GONE`. */
  #gone = 0;

  get(identity: unknown): number | undefined {
    const slot = this.#slots.get(identity) ?? this.#returning?.get(identity as object);
    return slot === GONE ? undefined : slot;
  }

  /** Adds an identity that is absent. */
  add(identity: unknown, slot: number): void {
    if (this.#returning?.has(identity as object)) {
      this.#returning.set(identity as object, slot);
      return;
    }
    if (this.#gone > 0 && this.#slots.size === MAP_CAPACITY) this.#sweep();
    const { size } = this.#slots;
    if (this.#slots.set(identity, slot).size === size) this.#gone--;
  }

  /** Deletes an identity that is present. */
  delete(identity: unknown): void {
    if (Object(identity) === identity) {
      this.#slots.delete(identity);
      this.#returning ??= new WeakMap();
      this.#returning.set(identity as object, GONE);
      return;
    }
    this.#slots.set(identity, GONE);
    if (2 * ++this.#gone > this.#slots.size + 32) this.#sweep();
  }

  #sweep(): void {
    const kept = new Map<unknown, number>();
    for (const [identity, slot] of this.#slots) if (slot !== GONE) kept.set(identity, slot);
    this.#slots = kept;
    this.#gone = 0;
  }
}
