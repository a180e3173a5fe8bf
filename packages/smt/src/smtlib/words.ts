import { NONE, TripleTable } from '@equiv/union-find/kernel';
import { FALSE, TRUE } from '../logic/formulas.js';
import { CORE } from './core-theory.js';
import type { Binding } from './signature.js';

/**
 * A word's key is three lanes, which start at 0 and take its characters in turn. A lane holds four
 * of ASCII exactly, so most words are found by their key alone; past that, it is a hash.
 */
const withCharacter = (lane: number, code: number): number =>
  (((lane << 7) | (lane >> 23)) + code) & 0x3fffffff;
export const EXACT_LENGTH = 12;
const EXACT = /^[!-\x7f]{0,12}$/;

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
  /** From a key to a number. Where the key is a hash, its last lane is negative, and counts clashes. */
  table = new TripleTable();
  private nextSweep = TOLERATED;

  /** The number of a word that is new, or whose key is not exact. */
  find(text: string, first: number, second: number, third: number, isExact: boolean): number {
    const { table, all } = this;
    for (let last = isExact ? third : ~third; ; last--) {
      const number = table.get(first, second, last);
      if (number !== NONE && all[number].text === text) return number;
      if (number !== NONE) continue;
      table.add(first, second, last, all.length);
      return all.push(new Word(text)) - 1;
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
    let first = 0;
    let second = 0;
    let third = 0;
    for (let at = 0; at < text.length; at++) {
      const lane = withCharacter(first, text.charCodeAt(at));
      first = second;
      second = third;
      third = lane;
    }
    return this.find(text, first, second, third, EXACT.test(text));
  }

  named(text: string): Word {
    return this.all[this.number(text)];
  }
}
