// The form that rules, guards and clauses are lowered to, that passes rewrite, and that is printed.
// It is structured JavaScript with typed values, and a few statements that say more than their code.
import type { Constraint, Place, Rule } from '../program.js';
import type { ValueType } from './types.js';

/** A variable or function of the emitted code. It is its own identity; the printer names it. */
export interface Local {
  readonly kind: 'local';
  readonly hint: string;
  readonly type?: ValueType;
}

type Form =
  | Local
  | {
      readonly kind: 'literal';
      readonly value: number | bigint | string | boolean | null | undefined;
    }
  /** A name that the module does not define. `reads` marks a function that has no effect. */
  | {
      readonly kind: 'global';
      readonly name: string;
      readonly origin: string;
      readonly reads?: boolean;
    }
  /** A prefix or infix operator of JavaScript, or with three operands, `?`. */
  | { readonly kind: 'operator'; readonly operator: string; readonly operands: Expressions }
  | { readonly kind: 'field'; readonly name: string; readonly operands: readonly [Expression] }
  /** `item` indexes its first operand; `apply` and `new` call it. */
  | { readonly kind: 'item' | 'apply' | 'new' | 'array'; readonly operands: Expressions }
  | { readonly kind: 'record'; readonly names: readonly string[]; readonly operands: Expressions }
  | {
      readonly kind: 'lambda';
      readonly parameters: readonly Local[];
      readonly operands: readonly [Expression];
    };

/** Without a type, a value is any term, or no term at all. */
export type Expression = Form & { readonly type?: ValueType };
export type Expressions = readonly Expression[];

/** What `break` and `continue` name. */
export interface Label {
  readonly hint: string;
}

/** A cell of a store, as far as passes need to know it. */
export interface Cell {
  readonly store: object;
  readonly keys: Expressions;
}

/** What the code of an `update` does. */
export type Update =
  | {
      readonly change: 'remove';
      readonly cell?: Cell;
      /**
       * The code that puts another constraint of the same store and key in its place.
       * @param logged whether the removal is made too, and so has logged what the cell held
       */
      readonly overwrite?: (
        constraint: Constraint,
        args: Expressions,
        logged?: boolean,
      ) => Update & { readonly body: Block };
    }
  /** Its code ends in an assignment to the cell, which held `old`. */
  | { readonly change: 'write'; readonly cell: Cell; readonly old: Expression }
  | {
      readonly change: 'add';
      readonly cell?: Cell;
      readonly constraint: Constraint;
      readonly args: Expressions;
    };

export interface Call {
  readonly kind: 'call';
  /** A procedure's name, or any other function that follows the same convention. */
  readonly callee: Expression;
  readonly args: Expressions;
  readonly results: readonly Local[];
  /** For a condition begun at `choice`: failure is not passed on, but left in `outcome`. */
  readonly attempt?: { readonly choice: Local; readonly outcome: Local };
}

export type Statement =
  /** The code after it comes from `place`. */
  | { readonly kind: 'comment'; readonly text: string; readonly place?: Place | undefined }
  /** `reads` marks the first step of a look-up, which has no effect. */
  | {
      readonly kind: 'let';
      readonly local: Local;
      readonly value?: Expression;
      readonly reads?: Cell;
    }
  | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
  | { readonly kind: 'do' | 'throw'; readonly value: Expression }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'if'; readonly test: Expression; readonly yes: Block; readonly no: Block }
  /** `tentative`: control leaves it by its end or its label only if it has changed nothing. */
  | {
      readonly kind: 'block';
      readonly label: Label;
      readonly body: Block;
      readonly tentative?: boolean;
      /** The rule that it tries. */
      readonly rule?: Rule;
    }
  | {
      readonly kind: 'loop';
      readonly label: Label;
      readonly test?: Expression;
      readonly step?: { readonly target: Local; readonly value: Expression };
      readonly body: Block;
    }
  | { readonly kind: 'break' | 'continue'; readonly label: Label }
  /** Without `error`, the handler runs in any case. */
  | { readonly kind: 'try'; readonly body: Block; readonly error?: Local; readonly handler: Block }
  | ({ readonly kind: 'update'; readonly body: Block } & Update)
  /** The last passes turn these two into the module's calling convention. */
  | Call
  | { readonly kind: 'succeed'; readonly results: Expressions }
  | { readonly kind: 'function'; readonly procedure: Procedure }
  | {
      readonly kind: 'class';
      readonly name: Local;
      readonly fields: readonly string[];
      readonly methods: readonly Procedure[];
    }
  | { readonly kind: 'export'; readonly names: readonly (readonly [Expression, string])[] };

export type Removal = Statement & { kind: 'update'; change: 'remove' };
export type Write = Statement & { kind: 'update'; change: 'write' };

export type Block = readonly Statement[];

export interface Procedure {
  readonly name: Local;
  readonly parameters: readonly Local[];
  readonly body: Block;
  readonly title?: string;
  /** Where its code comes from, unless a comment says otherwise. */
  readonly place?: Place | undefined;
  readonly generator?: boolean;
  /** It makes a choice of its own, and so may suspend whatever it calls. */
  readonly chooses?: boolean;
  /** What to do instead of waiting for an empty stack, when the stack is deep. */
  readonly overflow?: Block;
}
