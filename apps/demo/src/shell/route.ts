import type { About } from '../tab.js';
import { decode } from '../ui/text.js';

/** How much of a file is looked at to tell its kind. */
const HEAD_BYTES = 32_768;

/** The tab that fits a file best. On a tie, or if none claims it, that is the `current` one. */
export async function tabFor<T extends About>(
  file: File,
  tabs: readonly T[],
  current: T,
): Promise<T> {
  // Bytes that are no text may be compressed.
  const head = await decode(file.slice(0, HEAD_BYTES), false).catch(() => '\0');
  const lines = head
    .split(/[\r\n]+/)
    .slice(0, file.size > HEAD_BYTES ? -1 : undefined)
    .map((line) => line.trim())
    .filter((line) => /^[^%#]/.test(line));
  const glimpse = { extension: /\.(\w+)$/.exec(file.name)?.[1].toLowerCase() ?? '', head, lines };
  return tabs.reduce((best, tab) => (tab.fit(glimpse) > best.fit(glimpse) ? tab : best), current);
}
