export function checkTimeout(caller: string, timeout: number | undefined): void {
  if (timeout === undefined || (typeof timeout === 'number' && timeout >= 0)) return;
  throw new RangeError(`${caller}: timeout must be a number of milliseconds, not ${timeout}`);
}
