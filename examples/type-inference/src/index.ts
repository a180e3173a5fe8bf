import { type ErrorKind, type Note, ProgramError } from './diagnostics.js';
import { typeOf } from './infer.js';
import { parse } from './parse.js';

export type { ErrorKind, Note };

/** The type of a program, or an error with each piece of the source that has a part in it. */
export type Inference =
  | { readonly ok: true; readonly type: string }
  | {
      readonly ok: false;
      readonly kind: ErrorKind;
      readonly message: string;
      readonly notes: readonly Note[];
    };

/** What to call each kind of error. */
export const TITLES: Readonly<Record<ErrorKind, string>> = {
  syntax: 'Syntax error',
  name: 'Unknown name',
  type: 'Type error',
  limit: 'Too large',
};

/** Infers the most general type of a program. The notes of an error are in order, and may nest. */
export function inferType(source: string): Inference {
  try {
    return { ok: true, type: typeOf(parse(source)) };
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    return { ok: false, kind: error.kind, message: error.message, notes: error.notes };
  }
}
