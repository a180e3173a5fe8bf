// The build copies this file from scripts/library/ into each library's src/generated/.

/**
 * Every option of `Options`, with the other names that people know it by. Misspellings need no
 * listing.
 */
export type OptionNames<Options> = { readonly [Name in keyof Options]-?: readonly string[] };

function plain(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** Whether `edits` insertions, deletions, replacements or swaps of neighbours turn `a` into `b`. */
function within(edits: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (edits === 0 || Math.abs(a.length - b.length) > edits) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const skipping = (i: number, j: number): boolean =>
    within(edits - 1, a.slice(at + i), b.slice(at + j));
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at];
  return skipping(1, 1) || skipping(1, 0) || skipping(0, 1) || (swapped && skipping(2, 2));
}

function meantBy(
  given: string,
  names: Readonly<Record<string, readonly string[]>>,
): string | undefined {
  const word = plain(given);
  const options = Object.keys(names);
  return (
    options.find((name) => [name, ...names[name]].some((known) => plain(known) === word)) ??
    options.find((name) => within(name.length < 8 ? 1 : 2, word, plain(name)))
  );
}

/**
 * Refuses a member of `options` that is a near miss or another name of a real option. Any other
 * member is ignored, as is one that is `undefined`: callers may pass an object that holds more.
 * @param caller the function or class to name in the error
 * @throws TypeError naming the member, and the option that was probably meant
 */
export function checkOptions(
  caller: string,
  options: unknown,
  names: Readonly<Record<string, readonly string[]>>,
): void {
  // `texts.map(parse)` passes an index here.
  if (typeof options !== 'object') return;
  for (const given in options) {
    if (Object.hasOwn(names, given)) continue;
    const meant = meantBy(given, names);
    if (meant !== undefined && (options as Record<string, unknown>)[given] !== undefined) {
      throw new TypeError(`${caller}: there is no option ${given}; did you mean ${meant}?`);
    }
  }
}
