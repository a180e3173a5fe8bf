import { HELPER_NAMES } from './helpers.js';

const JAVASCRIPT = `arguments async await break case catch class const continue debugger default delete do else
  enum eval export extends false finally for function if implements import in instanceof interface let
  new null package private protected public return static super switch this throw true try typeof
  undefined var void while with yield constructor
  Array BigInt Error Float64Array Infinity Int32Array JSON Map Math NaN Number Object RangeError String TypeError`;

/** Every fixed name that the printer gives to a function, a variable or a field of the state. */
const OURS = `s at depth self born pinned row table top length capacity functions options mark loop
  name from to count result atoms error brand
  Solver createSolver createStore checkpoint commit rollback
  clock symbols symbolIds structureIds marks trail trailTop held`;

const SYMBOLS = new Map(
  Object.entries({
    '~': 'tilde',
    '<': 'less',
    '>': 'greater',
    '=': 'equal',
    '+': 'plus',
    '-': 'minus',
    '*': 'star',
    '/': 'slash',
    '\\': 'backslash',
    ':': 'colon',
    '&': 'and',
    '^': 'caret',
  }),
);

/** A word of ASCII letters, digits and underscores that resembles `text` and starts in lower case. */
export function lowerWord(text: string): string {
  const words = text.slice(0, 40).replace(/\W/g, (c) => `_${SYMBOLS.get(c) ?? ''}_`);
  const word = words.replace(/_+/g, '_').replace(/^_|_$/g, '');
  return /^[a-z]/.test(word) ? word : `c${word}`;
}

/** The same for a rule's variable. Starting in upper case, it cannot hide a function. */
export function upperWord(text: string): string {
  const word = text.slice(0, 40).replace(/\W/g, '');
  return /^[A-Z_]/.test(word) ? word : `V${word}`;
}

/** Hands out identifiers that differ from each other and from those of enclosing scopes. */
export class Names {
  readonly #taken = new Set<string>();

  private constructor(private readonly outer?: Names) {}

  static forModule(): Names {
    const names = new Names();
    for (const word of [...`${JAVASCRIPT} ${OURS}`.split(/\s+/), ...HELPER_NAMES])
      names.#taken.add(word);
    return names;
  }

  inner(): Names {
    return new Names(this);
  }

  #has(name: string): boolean {
    // The printer numbers a function's arguments and results: arg1, key2, result2.
    return (
      this.#taken.has(name) ||
      (this.outer ? this.outer.#has(name) : /^(arg|key|result)\d+$/.test(name))
    );
  }

  fresh(word: string): string {
    let name = word;
    for (let i = 2; this.#has(name); i++) name = `${word}_${i}`;
    this.#taken.add(name);
    return name;
  }
}
