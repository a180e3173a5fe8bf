/** A short name for a rule's text, whatever its layout: 32 bits of FNV-1a. Saved solvers hold it, so it never changes. */
export function digestOf(text: string): string {
  let hash = 0x811c9dc5;
  for (const character of text.replace(/\s/g, ''))
    hash = Math.imul(hash ^ (character.codePointAt(0) as number), 0x01000193);
  return `#${(hash >>> 0).toString(36)}`;
}
