import type { Problem } from '../work/problem.js';

/** An editor, as those who point into it see it. */
export interface Place {
  readonly problems: () => readonly Problem[];
  /** Takes the focus, and brings the cursor into sight at a problem or an offset. */
  readonly goTo: (target: Problem | number) => void;
  /** If it has the focus, scrolls the page until the dock does not hide its cursor. */
  readonly uncover: () => void;
}

/** The editors on the page, by label. */
export const places = new Map<string, Place>();

/** The editor that underlines a problem. */
export function placeOf({ message, field, line }: Problem): Place | undefined {
  if (line === undefined) return undefined;
  const isSame = (other: Problem): boolean =>
    other.message === message && other.field === field && other.line === line;
  return [...places.values()].find((place) => place.problems().some(isSame));
}
