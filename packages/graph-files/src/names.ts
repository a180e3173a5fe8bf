/** A name without its case, spaces and punctuation, under which variants of it compare equal. */
export function fold(name: string): string {
  return words(name).join('') || name;
}

/** The words of a name in lower case: `FromNodeId2` has `from`, `node`, `id` and `2`. */
export function words(name: string): string[] {
  const spaced = name.normalize('NFKC').replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
}

/** Whether a word is `meant` with one letter added, dropped, changed or swapped, after the first. */
export function isMisspelt(word: string, meant: string): boolean {
  if (word === meant || word[0] !== meant[0]) return false;
  let at = 0;
  while (word[at] === meant[at]) at++;
  const sameAfter = (i: number, j: number): boolean => word.slice(at + i) === meant.slice(at + j);
  const swapped = word[at] === meant[at + 1] && word[at + 1] === meant[at];
  return sameAfter(1, 1) || sameAfter(1, 0) || sameAfter(0, 1) || (swapped && sameAfter(2, 2));
}

/** Whether a column's name is `weight`, or a slip of the pen away from it. */
export function isWeightName(name: string): boolean {
  const word = fold(name);
  return word === 'weight' || (isMisspelt(word, 'weight') && word !== 'wright');
}
