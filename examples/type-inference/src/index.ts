import { type Note, ProgramError } from './diagnostics.js';
import { typeOf } from './infer.js';
import { parse } from './parse.js';
import { formatTypes } from './types.js';

export type { Note };

/** The type of a program, or an error with each piece of the source that has a part in it. */
export type Inference =
  | { readonly ok: true; readonly type: string }
  | { readonly ok: false; readonly message: string; readonly notes: readonly Note[] };

/** Infers the most general type of a program. The notes of an error are in order, and may nest. */
export function inferType(source: string): Inference {
  try {
    return { ok: true, type: formatTypes(typeOf(parse(source)))[0] };
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    return { ok: false, message: error.message, notes: error.notes };
  }
}
