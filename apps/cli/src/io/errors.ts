import { getSystemErrorMap } from 'node:util';
import { sourceLine } from '@equiv/terms';

/** Exit status for a logical "no": terms that do not unify, a query that fails. */
export const NO = 1;
/** Exit status for bad input or use. */
export const BAD_INPUT = 2;

/** Where in a file something is wrong. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly lineText?: string | undefined;
}

/** A fault in what the user gave. It is printed as it is, with no stack trace. */
export class UserError extends Error {
  constructor(message: string, place?: Place) {
    super(place ? describe(message, place) : `error: ${message}`);
  }

  /** An error whose text already names its place. */
  static verbatim(message: string): UserError {
    return Object.assign(new UserError(''), { message });
  }
}

function describe(message: string, { file, line, column, lineText }: Place): string {
  const where = [file, line, line && column].filter((part) => part !== undefined).join(':');
  const heading = `${where}: error: ${message}`;
  if (line === undefined || lineText === undefined) return heading;
  return `${heading}\n${sourceLine(lineText, line, column ?? 1)}`;
}

/** Rewords a failed system call on `file`; any other error is returned as it is. */
export function fileError(error: unknown, verb: 'read' | 'write', file: string): unknown {
  const errno = (error as NodeJS.ErrnoException | undefined)?.errno;
  const known = errno === undefined ? undefined : getSystemErrorMap().get(errno);
  return known && 'syscall' in (error as object)
    ? new UserError(`cannot ${verb} ${file}: ${known[1]}`)
    : error;
}
