import { GraphFileError } from './error.js';
import { MAX_NAMED_NODES, MAX_NODES } from './limits.js';

const ZERO = 48;

/**
 * The value of `text[start..end)` if it is an integer below 10^9 in its shortest spelling, else -1.
 * So `007` stays a name, apart from `7`.
 */
export function plainInteger(text: string, start = 0, end = text.length): number {
  const length = end - start;
  if (length === 0 || length > 9 || (length > 1 && text.charCodeAt(start) === ZERO)) return -1;
  let value = 0;
  for (let i = start; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** A copy of a string that, unlike a slice, does not keep the text around it in memory. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}

/** Numbers nodes by first appearance. Those named by plain integers cost no string. */
export class NodeTable {
  size = 0;
  /** The names that are not plain integers. */
  readonly names: string[] = [];
  readonly #nodeOfName = new Map<string, number>();
  /** For each node, its integer, or `~i` for `names[i]`. */
  #keys = new Int32Array(256);
  /** A hash table, at most half full, of pairs: an integer plus 1, and its node. */
  #slots = new Int32Array(2 * 512);
  #shift = 32 - 9;

  key(node: number): string {
    const key = this.#keys[node];
    return key < 0 ? this.names[~key] : String(key);
  }

  /** The node that `text[start..end)` names, which is added if it is new. */
  intern(text: string, start = 0, end = text.length): number {
    const integer = plainInteger(text, start, end);
    return integer < 0 ? this.#internName(text.slice(start, end)) : this.#internInteger(integer);
  }

  has(name: string): boolean {
    const integer = plainInteger(name);
    return integer < 0 ? this.#nodeOfName.has(name) : this.#slots[this.#slotOf(integer)] !== 0;
  }

  #internName(name: string): number {
    const known = this.#nodeOfName.get(name);
    if (known !== undefined) return known;
    if (this.#nodeOfName.size >= MAX_NAMED_NODES) {
      throw new GraphFileError(`the file has more than ${MAX_NAMED_NODES} named nodes`);
    }
    // An accent is the same whether it is stored in its letter or after it.
    const spelling = detach(name);
    const composed = spelling.normalize('NFC');
    const node =
      composed === spelling ? this.#add(~(this.names.push(spelling) - 1)) : this.intern(composed);
    this.#nodeOfName.set(spelling, node);
    return node;
  }

  #internInteger(integer: number): number {
    const slots = this.#slots;
    const slot = this.#slotOf(integer);
    if (slots[slot] !== 0) return slots[slot + 1];
    const node = this.#add(integer);
    slots[slot] = integer + 1;
    slots[slot + 1] = node;
    if (4 * (this.size - this.names.length) > slots.length) this.#rehash();
    return node;
  }

  /** Where an integer is in `#slots`, or else where it belongs. */
  #slotOf(integer: number): number {
    const slots = this.#slots;
    let slot = (Math.imul(integer, 0x9e3779b1) >>> this.#shift) << 1;
    while (slots[slot] !== 0 && slots[slot] !== integer + 1) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  #rehash(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(2 * old.length);
    this.#shift--;
    for (let i = 0; i < old.length; i += 2) {
      if (old[i] === 0) continue;
      const slot = this.#slotOf(old[i] - 1);
      this.#slots[slot] = old[i];
      this.#slots[slot + 1] = old[i + 1];
    }
  }

  #add(key: number): number {
    if (this.size === MAX_NODES) {
      throw new GraphFileError(`the file has more than ${MAX_NODES} nodes`);
    }
    if (this.size === this.#keys.length) {
      const keys = new Int32Array(2 * this.size);
      keys.set(this.#keys);
      this.#keys = keys;
    }
    this.#keys[this.size] = key;
    return this.size++;
  }
}
