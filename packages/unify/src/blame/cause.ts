// Why something was derived. A cause is a chain that is shared with the causes it grew from, and
// that nothing looks into until a failure or `explain` asks. Without labels there are no causes.

/** An equation that was given or, if it has a `prior`, one that follows from that. */
export class Equation<T, L> {
  constructor(
    readonly left: T,
    readonly right: T,
    readonly label: L | undefined,
    /** Rises with time. */
    readonly order: number,
    readonly prior: Cause<T, L> | undefined,
  ) {}
}

/** For `Premise.other`: the term that the variable is bound to. */
export const ITS_TERM = -1;

/** `prior`, and that the variable in `slot` equals the one in `other`. */
export class Premise<T, L> {
  constructor(
    readonly slot: number,
    readonly other: number,
    readonly prior: Cause<T, L> | undefined,
  ) {}
}

/** A value that the variable in `slot` has, and why. */
export interface Held<T, L, D = unknown> {
  readonly value: D;
  readonly slot: number;
  readonly cause: Cause<T, L> | undefined;
}

/** `prior`, and that the variable in `slot` has its class's value. */
export class Holding<T, L> {
  constructor(
    readonly slot: number,
    readonly held: Held<T, L>,
    readonly prior: Cause<T, L> | undefined,
  ) {}
}

/** Any link of a chain. */
export type Cause<T, L> = Equation<T, L> | Premise<T, L> | Holding<T, L>;

/** That the variable in `slot` was made equal to the one in `other`, or to `ITS_TERM`. */
export interface Fact<T, L> {
  readonly slot: number;
  readonly other: number;
  readonly cause: Cause<T, L>;
}
