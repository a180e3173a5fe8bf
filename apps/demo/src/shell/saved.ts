import type { Input } from '../tab.js';

/** What is kept of a tab between visits. */
export interface Saved {
  /** What was on screen. */
  readonly input: Input;
  /** What the user last wrote, which outlasts a look at an example or a link. */
  readonly own?: Input | undefined;
}

const VERSION = 1;

function isInput(value: unknown): value is Input {
  if (typeof value !== 'object' || value === null) return false;
  return Object.values(value).every((field) => typeof field === 'string');
}

/** What was saved of a tab, unless it is missing, damaged or of another version. */
export function loadSaved(tab: string): Saved | undefined {
  try {
    const { version, input, own } = JSON.parse(localStorage.getItem(`equiv/tab/${tab}`) ?? '{}');
    if (version !== VERSION || !isInput(input)) return undefined;
    return { input, own: isInput(own) ? own : undefined };
  } catch {
    return undefined;
  }
}

/** Saves a tab, and tells whether the browser took it: storage may be full or turned off. */
export function save(tab: string, { input, own }: Saved): boolean {
  try {
    localStorage.setItem(`equiv/tab/${tab}`, JSON.stringify({ version: VERSION, input, own }));
    return true;
  } catch {
    return false;
  }
}
