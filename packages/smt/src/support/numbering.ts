import { longer, NONE } from './integers.js';

// A key's three integers are followed by these.
/** One more than the number of the next key of its chain, or 0. */
const CHAIN = 3;
const HASH = 4;
const FIELDS = 5;

/** Numbers keys of three integers in the order they come. The newest can be forgotten. */
export class Numbering {
  size = 0;
  private keys: Int32Array = new Int32Array(4 * FIELDS);
  private chains: Int32Array = new Int32Array(8);

  part(number: number, index: number): number {
    return this.keys[number * FIELDS + index];
  }

  /** The number of a key. A new key gets `size` if `add` is set, and otherwise gives `NONE`. */
  number(a: number, b: number, c: number, add: boolean): number {
    const { keys, chains } = this;
    const sum = Math.imul(a, 0x1e3779b1) + Math.imul(b, 0x2c1b3c6d) + Math.imul(c, 0x297a2d39);
    const hash = (sum ^ (sum >> 15)) & 0x3fffffff;
    for (let next = chains[hash & (chains.length - 1)]; next !== 0; ) {
      const at = (next - 1) * FIELDS;
      if (keys[at + 2] === c && keys[at + 1] === b && keys[at] === a) return next - 1;
      next = keys[at + CHAIN];
    }
    return add ? this.append(a, b, c, hash) : NONE;
  }

  truncate(size: number): void {
    const { keys, chains } = this;
    while (this.size > size) {
      const at = --this.size * FIELDS;
      chains[keys[at + HASH] & (chains.length - 1)] = keys[at + CHAIN];
    }
  }

  private append(a: number, b: number, c: number, hash: number): number {
    const at = this.size * FIELDS;
    if (at === this.keys.length) this.grow();
    const { keys, chains } = this;
    const chain = hash & (chains.length - 1);
    keys[at] = a;
    keys[at + 1] = b;
    keys[at + 2] = c;
    keys[at + HASH] = hash;
    keys[at + CHAIN] = chains[chain];
    chains[chain] = ++this.size;
    return this.size - 1;
  }

  private grow(): void {
    const keys = longer(this.keys, 0);
    const chains = new Int32Array((2 * keys.length) / FIELDS);
    for (let number = 0; number < this.size; number++) {
      const chain = keys[number * FIELDS + HASH] & (chains.length - 1);
      keys[number * FIELDS + CHAIN] = chains[chain];
      chains[chain] = number + 1;
    }
    this.keys = keys;
    this.chains = chains;
  }
}
