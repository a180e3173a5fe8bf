/** Thrown when a problem passes one of the solver's limits of size. */
export class TooLargeError extends RangeError {}

export function checkTimeout(caller: string, timeout: number | undefined): void {
  if (timeout === undefined || (typeof timeout === 'number' && timeout >= 0)) return;
  throw new RangeError(`${caller}: timeout must be a number of milliseconds, not ${timeout}`);
}

/** Whether a time, as `Date.now` gives it, has come. Without a limit it spares the look at the clock. */
export function hasPassed(deadline: number): boolean {
  return deadline !== Infinity && Date.now() >= deadline;
}
