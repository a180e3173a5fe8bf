import { NONE } from '../support/integers.js';
import { doubled, firstSlot } from '../support/slots.js';
import type { Binding } from './signature.js';

/** A word's hash starts at 0, and takes in each character by `(61 * hash + code) & HASH_MASK`. */
export const HASH_MASK = 0x1ffffff;

/** The text of an atom, with all that it means at present as the name of a term. */
export class Word {
  /** The term that a `let`, a pattern or a parameter gives it, which hides the rest. */
  local: number;
  /** The number of the binder that did so. */
  binder: number;
  binding: Binding | undefined;
  /** Its term, if it is known to be a constant and nothing else. */
  constant: number;
  /** Its function in the Core theory. */
  connective = NONE;
  /** Whether a list that starts with it may be something other than an application. */
  isForm = false;

  constructor(readonly text: string) {
    // Set here and not above: V8 then expects them to change, and keeps its code when they do.
    this.local = NONE;
    this.binder = 0;
    this.binding = undefined;
    this.constant = NONE;
  }
}

/** Numbers the distinct words of a script, so that a repeated one costs no string and no `Map`. */
export class Words {
  /** By number. */
  readonly all: Word[] = [];
  /** A hash table of numbers plus one. */
  private slots: Int32Array = new Int32Array(32);

  /** The number of the word that lies in `text` from `start` to `end` and has this hash. */
  find(text: string, start: number, end: number, hash: number): number {
    const { slots, all } = this;
    const mask = slots.length - 1;
    const mixed = Math.imul(hash, 0x1e3779b1);
    let slot = firstSlot(mixed, mask);
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== mixed) continue;
      const word = all[slots[slot + 1] - 1].text;
      if (word.length === end - start && text.startsWith(word, start)) return slots[slot + 1] - 1;
    }
    slots[slot] = mixed;
    slots[slot + 1] = all.push(new Word(text.slice(start, end)));
    if (4 * all.length > mask) this.slots = doubled(slots);
    return all.length - 1;
  }

  number(text: string): number {
    let hash = 0;
    for (let at = 0; at < text.length; at++) hash = (61 * hash + text.charCodeAt(at)) & HASH_MASK;
    return this.find(text, 0, text.length, hash);
  }

  named(text: string): Word {
    return this.all[this.number(text)];
  }
}
