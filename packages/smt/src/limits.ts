/** Thrown when a problem passes one of the solver's limits of size. */
export class TooLargeError extends RangeError {}

export function checkTimeout(caller: string, timeout: number | undefined): void {
  if (timeout === undefined || (typeof timeout === 'number' && timeout >= 0)) return;
  throw new RangeError(`${caller}: timeout must be a number of milliseconds, not ${timeout}`);
}
