import type { Term } from '@equiv/terms';

/** Two subterms that would have to be equal differ in their symbol or number of children. */
export interface Clash<T> {
  readonly kind: 'clash';
  /** What was found on the left. It is the very object that was given, so its span is at hand. */
  readonly left: T;
  /** What was found on the right. */
  readonly right: T;
  /**
   * The child positions, from 0, that lead to them. The way may pass through bound variables. If
   * they lie in pairs that a hook gave, it ends where the hook was called.
   */
  readonly path: readonly number[];
}

/** A variable would have to equal a term that contains it. */
export interface Occurs<T> {
  readonly kind: 'occurs';
  readonly variable: T;
  /** The term, with bound variables replaced along the way to `variable` and nowhere else. */
  readonly term: T;
  /** The child positions, from 0, that lead from `term` to `variable`. */
  readonly path: readonly number[];
}

/** A hook would not let a variable be bound, or `values.merge` would not join two. */
export interface Refusal<T> {
  readonly kind: 'refused';
  readonly variable: T;
  /** What it would have had to equal: a term for `onBind`, and a variable for `values.merge`. */
  readonly term: T;
  /** The child positions, from 0, that lead to them. */
  readonly path: readonly number[];
}

/** Why terms do not unify. */
export type Failure<T> = Clash<T> | Occurs<T> | Refusal<T>;

/** What {@link Unifier.unify} gives. */
export type Outcome<T = Term, L = unknown> =
  | { readonly ok: true }
  | {
      readonly ok: false;
      readonly reason: Failure<T>;
      /**
       * The labels of the equations that fail together, oldest first and each once. Up to 32
       * labels and 2,000 nodes, and if every equation has a label, none can be left out, unless
       * a hook seems to take notes or cannot do without it.
       */
      readonly labels: readonly L[];
      /** With the option `sides`: both sides of the equation, resolved as they stood at the failure. */
      readonly sides?: readonly [left: T, right: T];
    };
