const JAVASCRIPT = `arguments async await break case catch class const continue debugger default delete do else
  enum eval export extends false finally for function if implements import in instanceof interface let
  new null package private protected public return static super switch this throw true try typeof
  undefined var void while with yield constructor
  Array BigInt Error Float64Array Infinity Int32Array JSON Map Math NaN Number Object Atomics SharedArrayBuffer Symbol Promise Reflect Set RangeError String TypeError`;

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
  /** For each word, the number to try next after it. */
  #numbers: Map<string, number> | undefined;

  private constructor(private readonly outer?: Names) {}

  static forModule(reserved: Iterable<string> = []): Names {
    const names = new Names();
    for (const word of [...JAVASCRIPT.split(/\s+/), ...reserved]) names.#taken.add(word);
    return names;
  }

  inner(): Names {
    return new Names(this);
  }

  /** Whether the outermost scope has this name. */
  isShared(name: string): boolean {
    return this.outer ? this.outer.isShared(name) : this.#taken.has(name);
  }

  fresh(word: string): string {
    let name = word;
    if (this.#has(name)) {
      this.#numbers ??= new Map();
      let i = this.#numbers.get(word) ?? 2;
      do name = `${word}_${i++}`;
      while (this.#has(name));
      this.#numbers.set(word, i);
    }
    this.#taken.add(name);
    return name;
  }

  #has(name: string): boolean {
    return this.#taken.has(name) || (this.outer ? this.outer.#has(name) : false);
  }
}
