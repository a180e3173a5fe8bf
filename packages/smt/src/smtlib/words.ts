import { doubled, firstSlot } from '../logic/slots.js';

/** Continues the hash of a word with its next character. A word's hash starts at 0. */
export function extendHash(hash: number, code: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ code, 0x9e3779b1);
}

/** Numbers the distinct words of a script, so that a repeated one costs no string and no `Map`. */
export class Words {
  /** By number. */
  readonly texts: string[] = [];
  /** A hash table of numbers plus one. */
  private slots: Int32Array = new Int32Array(1024);

  /** The number of the word that lies in `text` from `start` to `end` and has this hash. */
  find(text: string, start: number, end: number, hash: number): number {
    const { slots, texts } = this;
    const mask = slots.length - 1;
    let slot = firstSlot(hash, mask);
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const word = texts[slots[slot + 1] - 1];
      if (word.length === end - start && text.startsWith(word, start)) return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = texts.push(text.slice(start, end));
    if (4 * texts.length > mask) this.slots = doubled(slots);
    return texts.length - 1;
  }

  number(word: string): number {
    let hash = 0;
    for (let at = 0; at < word.length; at++) hash = extendHash(hash, word.charCodeAt(at));
    return this.find(word, 0, word.length, hash);
  }
}
