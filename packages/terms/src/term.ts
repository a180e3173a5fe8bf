/** A stretch of source text, as UTF-16 offsets; `end` is just past its last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Positioned {
  /** Where the term was read from. Present only when the reader was asked for positions. */
  readonly span?: Span;
}

/** Variables of the same name are the same variable, but each object named `_` is its own. */
export interface Variable extends Positioned {
  readonly kind: 'variable';
  readonly name: string;
}

/** A symbolic constant, such as `oak` or `'Hello world'`. */
export interface Atom extends Positioned {
  readonly kind: 'atom';
  readonly name: string;
}

/** The empty list `[]`, which differs from the atom `'[]'`. */
export interface Nil extends Positioned {
  readonly kind: 'nil';
}

/** An integer of any size. */
export interface Integer extends Positioned {
  readonly kind: 'integer';
  readonly value: bigint;
}

/** A 64-bit float. `1.0` and `1` are different terms. */
export interface Float extends Positioned {
  readonly kind: 'float';
  readonly value: number;
}

/** Text in double quotes. */
export interface Text extends Positioned {
  readonly kind: 'string';
  readonly value: string;
}

/** A name applied to arguments. A list cell is named `[|]`, and `{T}` is named `{}`. */
export interface Compound extends Positioned {
  readonly kind: 'compound';
  readonly name: string;
  readonly args: readonly Term[];
}

/** A first-order term: immutable plain data, whose parts may be shared. */
export type Term = Variable | Atom | Nil | Integer | Float | Text | Compound;
