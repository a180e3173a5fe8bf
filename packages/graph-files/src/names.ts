/** A name without its case, spaces and punctuation, under which variants of it compare equal. */
export function fold(name: string): string {
  return words(name).join('') || name;
}

/** The words of a name in lower case: `FromNodeId2` has `from`, `node`, `id` and `2`. */
export function words(name: string): string[] {
  const spaced = name.normalize('NFKC').replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
}
