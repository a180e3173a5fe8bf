import type { Span } from '../term.js';

export type Punctuation = '(' | ')' | '[' | ']' | '{' | '}' | ',' | '|';

/** A token whose `value` is its name or its text, with escapes decoded. */
export interface TextToken extends Span {
  /** `stop` is the full stop after a clause, and `end` the end of the text. */
  readonly kind: 'name' | 'variable' | "'" | '"' | '`' | Punctuation | 'stop' | 'end';
  readonly value: string;
}

export interface NumberToken extends Span {
  readonly kind: 'number';
  /** A `bigint` is an integer, and a `number` a float. */
  readonly value: bigint | number;
}

/** Text that is no token. It is a value and not an exception, so that a clause can be skipped. */
export interface Fault extends Span {
  readonly kind: 'fault';
  /** What is wrong. */
  readonly value: string;
  /** Where scanning can go on, which may be past `end`. */
  readonly resume: number;
}

export type Token = TextToken | NumberToken | Fault;

export function fault(reason: string, start: number, end: number, resume = end): Fault {
  return { kind: 'fault', value: reason, start, end, resume };
}
