import { Interner, NONE, TripleTable } from '@equiv/union-find/kernel';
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
    this.constant = text === 'true' ? TRUE : text === 'false' ? FALSE : NONE;
    this.connective = CORE.get(text);
    this.isForm = FORMS.has(text);
  }
}

/** Numbers the distinct words of a script. */
export class Words {
  /** By number. */
  readonly all: Word[] = [];
  /** The reader's way to the number of a short word, from its packed characters. */
  readonly packed = new TripleTable();
  private readonly texts = new Interner<string>();
  private nextSweep = TOLERATED;

  number(text: string): number {
    const number = this.texts.intern(text);
    if (number === this.all.length) this.all.push(new Word(text));
    return number;
  }

  /** These words, or now and then, if most name no function, just those that do. */
  swept(): Words {
    if (this.all.length < this.nextSweep) return this;
    const kept = this.all.filter((word) => word.binding);
    const words = 2 * kept.length < this.all.length ? new Words() : this;
    if (words !== this) for (const word of kept) words.all[words.texts.add(word.text)] = word;
    words.nextSweep = 2 * words.all.length + TOLERATED;
    return words;
  }
}
