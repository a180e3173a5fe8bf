import type { State } from '../state.js';

/** A command of SMT-LIB. */
export interface Command {
  /** Its arguments, for messages. */
  readonly usage: string;
  readonly least: number;
  readonly most: number;
  /** Gets the items of the arguments. If it returns a string, that is the response. */
  readonly run: (state: State, args: number[]) => unknown;
}

/** Commands by name. */
export type Commands = Readonly<Record<string, Command>>;

export function command(usage: string, least: number, most: number, run: Command['run']): Command {
  return { usage, least, most, run };
}
