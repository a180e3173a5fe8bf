import { NONE, TripleTable } from '@equiv/union-find/kernel';
import { FALSE, TRUE } from '../logic/formulas.js';
import { CORE } from './core-theory.js';
import type { Binding } from './signature.js';

/** A word's hash starts at 0, and takes in each character by `(61 * hash + code) & HASH_MASK`. */
export const HASH_MASK = 0x1ffffff;

const FORMS: ReadonlySet<string> = new Set(['let', '!', 'as', '_', 'match', 'forall', 'exists']);
/** No word of those, or of the Core theory, is longer. */
const LONGEST = 8;
/** So many words that mean nothing are not worth a sweep. */
const TOLERATED = 1 << 16;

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
  readonly connective: number;
  /** Whether a list that starts with it may be something other than an application. */
  readonly isForm: boolean;

  constructor(readonly text: string) {
    // Set here and not above: V8 then expects them to change, and keeps its code when they do.
    this.local = NONE;
    this.binder = 0;
    this.binding = undefined;
    this.constant = text === 'true' ? TRUE : text === 'false' ? FALSE : NONE;
    this.connective = (text.length <= LONGEST ? CORE.get(text) : NONE) ?? NONE;
    this.isForm = text.length <= LONGEST && FORMS.has(text);
  }
}

/** Numbers the distinct words of a script, so that a repeated one costs no string and no `Map`. */
export class Words {
  /** By number. */
  all: Word[] = [];
  /** From a hash, a length and a count of earlier words with both, to a number. */
  private table = new TripleTable();
  private nextSweep = TOLERATED;

  /** The number of the word that lies in `text` from `start` to `end` and has this hash. */
  find(text: string, start: number, end: number, hash: number): number {
    const { table, all } = this;
    for (let clashes = 0; ; clashes++) {
      const number = table.get(hash, end - start, clashes);
      if (number === NONE) {
        table.add(hash, end - start, clashes, all.length);
        return all.push(new Word(text.slice(start, end))) - 1;
      }
      if (text.startsWith(all[number].text, start)) return number;
    }
  }

  /** Now and then forgets the words that name no function, if most do not. It renumbers the rest. */
  sweep(): void {
    if (this.all.length < this.nextSweep) return;
    const kept = this.all.filter((word) => word.binding);
    if (2 * kept.length < this.all.length) {
      this.all = [];
      this.table = new TripleTable();
      for (const word of kept) this.all[this.number(word.text)] = word;
    }
    this.nextSweep = 2 * this.all.length + TOLERATED;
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
