// Hash tables by open addressing, kept at most half full. A slot is two integers: a hash and a
// positive value, or two zeros. Probing goes on two integers at a time, and wraps round.

/** Where probing starts, in a table whose length is `mask + 1`. */
export function firstSlot(hash: number, mask: number): number {
  return ((hash ^ (hash >>> 16)) << 1) & mask;
}

/** A table of twice the size, with the same entries. */
export function doubled(old: Int32Array): Int32Array {
  const slots = new Int32Array(2 * old.length);
  const mask = slots.length - 1;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = firstSlot(old[from], mask);
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}
