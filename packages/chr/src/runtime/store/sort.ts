import type { Stored } from './stored.js';

/** Up to this length, sorting by insertion beats the engine's sort. */
const SHORT = 32;

/** Sorts the constraints from `start` up to `end` in place, leaves out repeats, and gives the new end. */
export function sortRange(
  items: Stored[],
  start: number,
  end: number,
  order: (a: Stored, b: Stored) => number,
): number {
  if (end - start > SHORT) {
    const sorted = items.slice(start, end).sort(order);
    for (let i = start; i < end; i++) items[i] = sorted[i - start];
  }
  let top = start;
  for (let i = start; i < end; i++) {
    const item = items[i];
    let at = top;
    while (at > start && order(items[at - 1], item) > 0) at--;
    if (at > start && items[at - 1] === item) continue;
    for (let j = top++; j > at; j--) items[j] = items[j - 1];
    items[at] = item;
  }
  return top;
}
