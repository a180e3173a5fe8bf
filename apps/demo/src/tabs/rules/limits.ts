// A worker that fills its heap takes the page down, and it cannot ask how full the heap is. So
// what a query builds is measured where it can be seen, and otherwise only the time bounds it.
import type { Firing, Solver } from '@equiv/chr';
import type { Term } from '@equiv/terms';
import { formatNumber } from '../../ui/text.js';

/** The most unfinished calls and open choices. */
export const DEEPEST = 1_000_000;
const LARGEST_STORE = 100_000;
const LARGEST_HEADS = 250_000;
/** Firings whose heads have more symbols than the first are traced until they add up to the second. */
const LARGE_HEADS = 500;
const LARGE_HEADS_TRACED = 600_000;
/** A term that grows as fast as it can takes about 1 GB in this time, of the 4 GB in a heap. */
const MOST_SECONDS = 5;
/** This many characters of a name, a string or a number count as one more symbol. */
const CHARACTERS_PER_SYMBOL = 4;

/** A query was ended before it could fill the heap. */
export class LimitError extends RangeError {}

/** The terms of a query are too large to be copied out for each firing. It can be run untraced. */
export class TraceError extends RangeError {}

function refuse(what: string): never {
  throw new LimitError(`${what}, so the query was ended before it could fill the memory`);
}

/** How many symbols the terms have, counted until they pass `most`. A shared part counts each time, as it is written. */
function sizeOf(terms: readonly Term[], most: number): number {
  const pending = [...terms];
  let size = 0;
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind === 'compound') for (const arg of term.args) pending.push(arg);
    const text = 'name' in term ? term.name : 'value' in term ? term.value.toString(16) : '';
    size += 1 + Math.floor(text.length / CHARACTERS_PER_SYMBOL);
    if (size > most) break;
  }
  return size;
}

/** Ends a query that might otherwise grow for ever, by throwing a `LimitError`. */
export class Limits {
  readonly #start = performance.now();
  /** Counting the store takes as long as copying it, so that is done ever less often. */
  #nextCount = 2 ** 12;
  #traced = 0;

  /** Hears of the `count`th firing. */
  fired(solver: Solver, { kept, removed }: Firing, count: number): void {
    // A firing takes as long as its terms are large, so progress may be told of too seldom.
    this.progressed();
    const size = sizeOf([...kept, ...removed], LARGEST_HEADS);
    if (size > LARGEST_HEADS) {
      refuse(`a term has grown past ${formatNumber(LARGEST_HEADS)} symbols`);
    }
    if (size > LARGE_HEADS) this.#traced += size;
    if (this.#traced > LARGE_HEADS_TRACED) throw new TraceError();
    if (count < this.#nextCount) return;
    this.#nextCount *= 2;
    if (solver.$snapshot().length > LARGEST_STORE) {
      refuse(`the store has grown past ${formatNumber(LARGEST_STORE)} constraints`);
    }
  }

  progressed(): void {
    if (performance.now() - this.#start < 1000 * MOST_SECONDS) return;
    refuse(`${MOST_SECONDS} seconds have passed without an answer`);
  }
}
