/** Thrown when a problem passes one of the solver's limits of size. */
export class TooLargeError extends RangeError {}
