/**
 * V8 lays a field out for the values that it has held so far, takes one that has not changed for a
 * constant, and discards compiled code when either proves wrong. This changes the fields of a sample
 * before any code is compiled, but for those that hold an object other than an array. It spoils
 * the sample.
 */
export function loosen(sample: object): void {
  const fields = sample as Record<string, unknown>;
  for (const [name, first] of Object.entries(fields)) {
    if (typeof first === 'number') fields[name] = first + 1;
    else if (typeof first === 'boolean') fields[name] = !first;
    else if (Array.isArray(first)) fields[name] = first.slice();
    else if (first !== Object(first)) for (const other of [0, sample]) fields[name] = other;
  }
}
