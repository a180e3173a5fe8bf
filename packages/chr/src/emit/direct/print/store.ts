import type { Constraint, Key } from '../../../program.js';
import type { Context } from './context.js';
import type { Names } from './names.js';
import type { Lines } from './text.js';

/** A look-up to print. */
export interface Request {
  readonly constraint: Constraint;
  readonly positions: readonly number[];
  readonly keys: readonly string[];
  readonly loops: boolean;
  /** A search by the same key that is still in scope and up to date. */
  readonly earlier: Search | undefined;
  readonly names: Names;
}

/** How a look-up opens, and how the constraint it finds is then referred to. */
export interface Search {
  /** Declarations that come first. */
  readonly before: Lines;
  /** The `if (...)` or `for (...)` whose block runs for each constraint found. */
  readonly opening: string;
  /** Its slot or row. */
  readonly place: string;
  /** The variable that holds its cell, if it has one. */
  readonly cell?: string;
  /** An expression for one of its arguments. */
  read(position: number): string;
}

/** An entry of the undo trail: `width` numbers, and the function that takes them back. */
export interface Undoer {
  readonly name: string;
  readonly width: number;
  readonly needsFloats: boolean;
}

/** Prints the code for one store. Arguments are JavaScript expressions that are safe to repeat. */
export interface StorePrinter {
  /** The store's fields in the state, sized by `capacity`. */
  fields(): Lines;
  /** The functions that the other methods' code calls. */
  functions(): Lines;
  search(request: Request): Search;
  /** An expression that stores a constraint, having checked its keys. */
  add(constraint: Constraint, args: readonly string[]): string;
  remove(place: string): Lines;
  /** Statements that return the arguments of every stored instance. */
  list(constraint: Constraint): Lines;
}

/** The layout of the undo trail, to which each store adds the kinds of entry it needs. */
export class Trail {
  readonly undoers: Undoer[] = [];

  constructor(private readonly context: Context) {}

  /** Declares a kind of entry, and gives the statements that push one with these values. */
  declare(name: string, values: readonly string[], needsFloats: boolean): () => Lines {
    const code = this.undoers.push({ name, width: values.length, needsFloats }) - 1;
    return () => {
      // With one kind of entry there is no need to say which it is.
      const entry = this.undoers.length > 1 ? [...values, code] : values;
      return [
        `const top = ${this.context.call('reserveTrail', 's', entry.length)};`,
        ...entry.map((value, i) => `s.trail[${offset(i)}] = ${value};`),
      ];
    };
  }
}

/** The index of an entry's value number `i`. */
export function offset(i: number): string {
  return i === 0 ? 'top' : `top + ${i}`;
}

export function argumentNames({ parameters }: Constraint): string[] {
  return parameters.map((_, i) => `arg${i + 1}`);
}

/** The statement that refuses a constraint whose key is taken. */
export function keyViolation(
  context: Context,
  constraint: Constraint,
  { constraints, positions }: Key,
): string {
  const declaration = `chr_key([${constraints.map(({ id }) => id).join(', ')}], [${positions.map((i) => i + 1).join(', ')}])`;
  return `throw ${context.error('cannot store', constraint, argumentNames(constraint), `: its key is taken, under ${declaration}`)};`;
}
