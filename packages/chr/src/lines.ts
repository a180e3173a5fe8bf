import type { Source } from './program.js';

/** Gives a function from an offset to its line, which unlike `locate` does not reread the text. */
export function lineFinder(): (source: Source, offset: number) => number {
  const known = new Map<Source, number[]>();
  return (source, offset) => {
    const breaks = known.get(source) ?? [...source.text.matchAll(/\r\n?|\n/g)].map((m) => m.index);
    known.set(source, breaks);
    let [low, high] = [0, breaks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (breaks[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}
