/** Node's `util.inspect`, which it hands to an object that shows itself. */
export type Inspect = (value: unknown, options: object) => string;

/** Listing the sets takes time and memory for every element, however few Node goes on to print. */
const MOST_LISTED = 1e6;

/** What `console.log` prints: the class, the number of elements, and the sets. */
export function show(sets: { size: number; setCount: number }, list: () => string): string {
  const listed = sets.size > MOST_LISTED ? `[ ${sets.setCount} sets ]` : list();
  return `${sets.constructor.name}(${sets.size}) ${listed}`;
}
