// A worker that fills its heap takes the page down, and it cannot ask how full the heap is. So
// what a query builds is measured where it can be seen, and otherwise only the time bounds it.
import type { Firing, Solver } from '@equiv/chr';
import type { Term } from '@equiv/terms';
import { formatNumber } from '../../ui/text.js';

/** The most unfinished calls and open choices. */
export const DEEPEST = 1_000_000;
const LARGEST_STORE = 100_000;
const LARGEST_HEADS = 5000;
/** A term that grows as fast as it can takes about 1 GB in this time, of the 4 GB in a heap. */
const MOST_SECONDS = 5;
/** This many characters of a name, a string or a number count as one more symbol. */
const CHARACTERS_PER_SYMBOL = 64;

/** A query was ended before it could fill the heap. */
export class LimitError extends RangeError {}

function refuse(what: string): never {
  throw new LimitError(`${what}, so the query was ended before it could fill the memory`);
}

/** Whether the terms have more symbols than `most`. A shared part counts once. */
function exceed(terms: readonly Term[], most: number): boolean {
  const seen = new Set(terms);
  let size = 0;
  for (const term of seen) {
    if (term.kind === 'compound') for (const arg of term.args) seen.add(arg);
    const text = 'name' in term ? term.name : 'value' in term ? term.value.toString(16) : '';
    size += 1 + Math.floor(text.length / CHARACTERS_PER_SYMBOL);
    if (size > most) return true;
  }
  return false;
}

/** Ends a query that might otherwise grow for ever, by throwing a `LimitError`. */
export class Limits {
  readonly #start = performance.now();
  /** Counting the store takes as long as copying it, so that is done ever less often. */
  #nextCount = 2 ** 12;

  /** Hears of the `count`th firing. */
  fired(solver: Solver, { kept, removed }: Firing, count: number): void {
    // A term can double with each firing, so the first ones are all measured.
    if ((count < 256 || count % 8 === 0) && exceed([...kept, ...removed], LARGEST_HEADS)) {
      refuse(`a term has grown past ${formatNumber(LARGEST_HEADS)} symbols`);
    }
    if (count < this.#nextCount) return;
    this.#nextCount *= 2;
    if (solver.$snapshot().length > LARGEST_STORE) {
      refuse(`the store has grown past ${formatNumber(LARGEST_STORE)} constraints`);
    }
  }

  progressed(): void {
    if (performance.now() - this.#start < 1000 * MOST_SECONDS) return;
    refuse(`${MOST_SECONDS} seconds have passed, and a term may be growing for ever`);
  }
}
