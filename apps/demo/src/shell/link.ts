import type { Input } from '../tab.js';

/** What the fragment of an address says. */
export interface Link {
  readonly tab: string;
  /** Present if the link carries input. */
  readonly input?: Input;
  /** Why the input that it carries cannot be read. */
  readonly fault?: string;
}

const VERSION = '1';

/** The fragment, with its `#`, that opens a tab on an input. */
export function formatLink(tab: string, input: Input): string {
  return `#${tab}?${new URLSearchParams({ v: VERSION, ...input })}`;
}

/** Reads a fragment, with its `#`. */
export function parseLink(fragment: string): Link {
  const mark = fragment.indexOf('?');
  if (mark < 0) return { tab: fragment.slice(1) };
  const tab = fragment.slice(1, mark);
  const { v, ...input } = Object.fromEntries(new URLSearchParams(fragment.slice(mark + 1)));
  if (v === VERSION) return { tab, input };
  return { tab, fault: `This link is not in format ${VERSION}, so its input was not loaded.` };
}
