import { NONE, TripleTable } from '@equiv/union-find/kernel';
import { FALSE, TRUE } from '../logic/formulas.js';
import { CORE, type Connective } from './core-theory.js';
import type { Binding } from './signature.js';

const FORMS: ReadonlySet<string> = new Set(['let', '!', 'as', '_', 'match', 'forall', 'exists']);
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
  readonly connective: Connective | undefined;
  /** Whether a list that starts with it may be something other than an application. */
  readonly isForm: boolean;

  constructor(readonly text: string) {
    // Set here and not above: V8 then expects them to change, and keeps its code when they do.
    this.local = NONE;
    this.binder = 0;
    this.binding = undefined;
    const isShort = text.length <= 'distinct'.length;
    this.constant = text === 'true' ? TRUE : text === 'false' ? FALSE : NONE;
    this.connective = isShort ? CORE.get(text) : undefined;
    this.isForm = isShort && FORMS.has(text);
  }
}

/** Numbers the distinct words of a script, so that a repeated one costs no string and no `Map`. */
export class Words {
  /** By number. */
  readonly all: Word[] = [];
  private readonly numbers = new TripleTable();
  private nextSweep = TOLERATED;

  /**
   * The key is three lanes, which take the characters in turn. They hold up to twelve of ASCII
   * exactly. For any other word they are a hash, whose last lane is negative and counts clashes.
   */
  number(text: string, start = 0, end = text.length): number {
    let first = 0;
    let second = 0;
    let third = 0;
    let isExact = end - start <= 12;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      const lane = (((first << 7) | (first >> 23)) + code) & 0x3fffffff;
      first = second;
      second = third;
      third = lane;
      if (code === 0 || code > 127) isExact = false;
    }
    const { numbers, all } = this;
    for (let last = isExact ? third : ~third; ; last--) {
      const number = numbers.get(first, second, last);
      if (number === NONE) {
        numbers.add(first, second, last, all.length);
        return all.push(new Word(text.slice(start, end))) - 1;
      }
      if (isExact) return number;
      const known = all[number].text;
      if (known.length === end - start && text.startsWith(known, start)) return number;
    }
  }

  /** These words, or now and then, if most name no function, just those that do. */
  swept(): Words {
    if (this.all.length < this.nextSweep) return this;
    const kept = this.all.filter((word) => word.binding);
    const words = 2 * kept.length < this.all.length ? new Words() : this;
    if (words !== this) for (const word of kept) words.all[words.number(word.text)] = word;
    words.nextSweep = 2 * words.all.length + TOLERATED;
    return words;
  }
}
