/**
 * V8 lays a field out for the values that it has held so far, takes one that has not changed for a
 * constant, and discards compiled code when either proves wrong. This changes the fields of a
 * sample before any code is compiled. One that holds no number or boolean may then hold anything.
 */
export function loosen<T extends object>(sample: T, ...fields: (keyof T)[]): void {
  for (const field of fields) {
    const first = sample[field];
    const others =
      typeof first === 'number' ? [first + 1] : typeof first === 'boolean' ? [!first] : [0, sample];
    for (const value of others) sample[field] = value as never;
  }
}
