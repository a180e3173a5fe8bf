// The imperative form that rules are lowered to, that passes rewrite, and that is then printed.
import type { Constraint, Head, Rule, Signature } from '../../program.js';
import type { ValueType } from './types.js';

/** A variable of the emitted code. It is its own identity; the printer makes its name unique. */
export interface Local {
  readonly kind: 'local';
  readonly hint: string;
}

/** The arithmetic functions that a module may define for itself. */
export type Arithmetic =
  | 'checkInt'
  | 'checkFloat'
  | 'divisor'
  | 'modulo'
  | 'floorDivide'
  | 'greatestDivisor'
  | 'power'
  | 'shift';

export type Expression =
  | Local
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'atom'; readonly name: string }
  /** A prefix or infix operator of JavaScript. */
  | {
      readonly kind: 'operator';
      readonly operator: string;
      readonly operands: readonly Expression[];
    }
  /** A function of JavaScript, such as `Math.max`. */
  | { readonly kind: 'native'; readonly name: string; readonly operands: readonly Expression[] }
  /** Its errors name `rule`. */
  | {
      readonly kind: 'arithmetic';
      readonly name: Arithmetic;
      readonly operands: readonly Expression[];
      readonly rule: Rule;
    }
  /** A JavaScript value, checked against an argument's type and turned into its representation. */
  | {
      readonly kind: 'accept';
      readonly operand: Expression;
      readonly of: Signature;
      readonly position: number;
    }
  /** The symbol for an integer. */
  | { readonly kind: 'intern'; readonly operand: Expression }
  /** A call of a `chr_function`. */
  | {
      readonly kind: 'foreign';
      readonly callee: Signature;
      readonly operands: readonly Expression[];
    }
  /** Whether two matched constraints of one kind are not the same one. */
  | { readonly kind: 'distinct'; readonly match: Match; readonly other: Match | 'active' }
  /** Whether a matched constraint was stored before the active one. */
  | { readonly kind: 'older'; readonly match: Match }
  /** Whether a matched constraint has since been removed. */
  | { readonly kind: 'gone'; readonly match: Match | 'active' };

export interface Value {
  readonly expression: Expression;
  readonly type: ValueType;
}

/** A stored constraint found by a look-up on `positions`, which hold `keys`. */
export interface Match {
  readonly constraint: Constraint;
  readonly positions: readonly number[];
  readonly keys: readonly Expression[];
}

export interface Call {
  readonly constraint: Constraint;
  /** The `+` arguments. */
  readonly args: readonly Expression[];
}

export interface LookUp {
  readonly kind: 'lookUp';
  readonly match: Match;
  /** The arguments to read, by position. */
  readonly fields: ReadonlyMap<number, Local>;
  /** Whether more than one constraint can be found. */
  readonly loops: boolean;
  /** Whether the loop goes on after a body that may have changed the store under it. */
  readonly disturbed: boolean;
  /** An earlier look-up of another constraint by this key, with no change to the store since. */
  readonly sameKeyAs?: Match;
  /** An enclosing look-up that has found this very constraint, and read these arguments. */
  readonly repeats?: Pick<LookUp, 'match' | 'fields'>;
  readonly body: Block;
}

export type Statement =
  | { readonly kind: 'attempt'; readonly rule: Rule; readonly active: Head; readonly body: Block }
  | LookUp
  /** Abandons the look-up of `match`. */
  | { readonly kind: 'leave'; readonly match: Match }
  /** Without a value, the local is assigned later. */
  | { readonly kind: 'let'; readonly local: Local; readonly value?: Expression }
  | { readonly kind: 'assign'; readonly local: Local; readonly value: Expression }
  | { readonly kind: 'if'; readonly test: Expression; readonly yes: Block; readonly no: Block }
  | { readonly kind: 'remove'; readonly match: Match }
  /** Stores a constraint without trying any rule. */
  | ({ readonly kind: 'add' } & Call)
  /** Replaces `match` by a constraint with the same key. */
  | ({ readonly kind: 'write'; readonly match: Match } & Call)
  /** Stores the active constraint, unless that has been done. */
  | { readonly kind: 'storeActive' }
  /** Removes the active constraint, if it was stored. */
  | { readonly kind: 'removeActive' }
  | ({ readonly kind: 'call'; readonly results: readonly Local[] } & Call)
  /** A tail call within a loop. */
  | ({ readonly kind: 'jump' } & Call)
  | { readonly kind: 'return'; readonly values: readonly Expression[] }
  /** The active operation has broken its promise. */
  | { readonly kind: 'throw'; readonly reason: string };

export type Block = readonly Statement[];

/** What activating a constraint does. It takes the `+` arguments and returns the `-` ones. */
export interface Procedure {
  readonly constraint: Constraint;
  readonly parameters: readonly Local[];
  /** Whether the active constraint may be stored before it has tried every occurrence. */
  readonly storesEarly: boolean;
  readonly body: Block;
}

export function local(hint: string): Local {
  return { kind: 'local', hint };
}

export function operator(name: string, ...operands: Expression[]): Expression {
  return { kind: 'operator', operator: name, operands };
}

/** Whether two expressions are certain to have the same value. */
export function sameValue(a: Expression, b: Expression): boolean {
  if (a.kind === 'number' && b.kind === 'number') return a.value === b.value;
  if (a.kind === 'atom' && b.kind === 'atom') return a.name === b.name;
  return a === b;
}

/** `body`, if all the tests hold. */
export function when(tests: readonly Expression[], body: Block): Block {
  if (tests.length === 0) return body;
  const [only] = body;
  if (body.length === 1 && only.kind === 'if' && only.no.length === 0)
    return when([...tests, only.test], only.yes);
  return [{ kind: 'if', test: tests.reduce((a, b) => operator('&&', a, b)), yes: body, no: [] }];
}

/** The statement with `rewrite` applied to each block directly inside it. */
export function mapBlocks(statement: Statement, rewrite: (block: Block) => Block): Statement {
  if (statement.kind === 'if')
    return { ...statement, yes: rewrite(statement.yes), no: rewrite(statement.no) };
  return 'body' in statement ? { ...statement, body: rewrite(statement.body) } : statement;
}

/** Every statement in a block, at any depth. */
export function* statementsOf(block: Block): Generator<Statement> {
  for (const statement of block) {
    yield statement;
    if (statement.kind === 'if') yield* statementsOf([...statement.yes, ...statement.no]);
    else if ('body' in statement) yield* statementsOf(statement.body);
  }
}
