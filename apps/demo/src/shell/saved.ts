import type { Input } from '../tab.js';
import { atRisk, keys, read, remove, write } from './storage.js';

/** An input that the user typed or opened. It stays until the user changes or discards it. */
export interface Draft {
  /** Its key in storage. Each draft has its own, so that two windows do not overwrite each other. */
  readonly key: string;
  readonly input: Input;
  /** The file or the example that it began as. */
  readonly origin: string;
  /** When it was last changed, in milliseconds since 1970. */
  readonly time: number;
}

const VERSION = 1;
const DRAFTS = 'equiv/draft/';

function isInput(value: unknown): value is Input {
  if (typeof value !== 'object' || value === null) return false;
  return Object.values(value).every((field) => typeof field === 'string');
}

/** What a tab last showed. If that is missing, damaged or of another version, its latest draft. */
export function loadShown(tab: string): Input | undefined {
  const { version, input } = read(`equiv/tab/${tab}`);
  return version === VERSION && isInput(input) ? input : loadDrafts(tab)[0]?.input;
}

/** Saves what a tab shows. */
export function saveShown(tab: string, input: Input): void {
  const key = `equiv/tab/${tab}`;
  const { version, own } = read(key);
  // An entry may hold a text of the user's as `own`. It goes only once it is safe as a draft.
  const keeps = version === VERSION && isInput(own) && !saveDraft(tab, own, 'saved text');
  const entry = { version: VERSION, input, own: keeps ? own : undefined };
  if (write(key, entry) || keeps || draftsAtRisk()) return;
  // With no room for a second copy of a draft, the old entry goes, so that a reload opens the draft.
  const draft = findDraft(tab, input);
  if (!draft) return;
  remove(key);
  saveDraft(tab, input, draft.origin, draft);
  write(key, entry);
}

/** A tab's drafts, the latest first. */
export function loadDrafts(tab: string): Draft[] {
  return keys(`${DRAFTS}${tab}/`)
    .flatMap((key) => {
      const { version, input, origin, time } = read(key);
      if (version !== VERSION || !isInput(input)) return [];
      return [{ key, input, origin: String(origin), time: Number(time) }];
    })
    .sort((a, b) => b.time - a.time);
}

function findDraft(tab: string, input: Input): Draft | undefined {
  const text = JSON.stringify(input);
  return loadDrafts(tab).find((draft) => JSON.stringify(draft.input) === text);
}

/** Saves a draft in place of an old one, or else as a new one. Tells whether the browser took it. */
export function saveDraft(tab: string, input: Input, origin: string, old?: Draft): boolean {
  const same = old ?? findDraft(tab, input);
  const key = same?.key ?? `${DRAFTS}${tab}/${Math.random().toString(36).slice(2)}`;
  return write(key, { version: VERSION, input, origin, time: Date.now() });
}

export function discardDraft({ key }: Draft): void {
  remove(key);
}

/** Whether there is a draft that the browser would not store. */
export function draftsAtRisk(): boolean {
  return atRisk(DRAFTS);
}
