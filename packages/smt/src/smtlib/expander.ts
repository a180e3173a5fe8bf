import { TooLargeError } from '../limits.js';
import { fold, Results } from '../logic/fold.js';
import { type Formulas, HAS_PARAMETER } from '../logic/formulas.js';
import type { SortNode } from '../logic/sorts.js';

/** How many lists of arguments have their substitutions remembered. */
const REMEMBERED = 64;
/** A few definitions that each apply the last one twice would otherwise fill the memory. */
const MAX_COPIES = 1_000_000;

/**
 * Expands defined functions. All definitions share their parameters, by position and sort, so one
 * that passes its own on to another, as in generated descriptions of circuits, copies nothing.
 */
export class Expander {
  private readonly parameters = new Map<SortNode, (number | undefined)[]>();
  /** By list of arguments: what terms become when those replace the parameters. */
  private readonly images = new Map<string, Results>();
  /** How many terms have been copied since `images` was emptied, and how many may be. */
  private copies = 0;
  private limit = 0;

  constructor(private readonly formulas: Formulas) {}

  parameter(index: number, sort: SortNode): number {
    const ofSort = this.parameters.get(sort) ?? [];
    this.parameters.set(sort, ofSort);
    ofSort[index] ??= this.formulas.parameter(sort);
    return ofSort[index];
  }

  /** Follows a compaction. A parameter that no body mentions has gone, and will be made again. */
  renumber(image: (term: number) => number): void {
    this.images.clear();
    for (const [sort, terms] of this.parameters) {
      const kept = terms.map((term) => (term && image(term)) || undefined);
      if (kept.some(Boolean)) this.parameters.set(sort, kept);
      else this.parameters.delete(sort);
    }
  }

  expand(body: number, args: readonly number[]): number {
    const { formulas } = this;
    const parameters = args.map((arg, i) => this.parameter(i, formulas.sort(arg)));
    if (args.every((arg, i) => arg === parameters[i])) return body;
    const key = args.join();
    let images = this.images.get(key);
    if (!images) {
      if (this.images.size === REMEMBERED || this.copies > MAX_COPIES) {
        this.images.clear();
        this.copies = 0;
      }
      images = new Results();
      for (const [i, parameter] of parameters.entries()) images.set(parameter, args[i]);
      this.images.set(key, images);
    }
    this.limit = this.copies + MAX_COPIES;
    return fold(formulas, body, images, this.copy, HAS_PARAMETER);
  }

  private readonly copy = (term: number, parts: number[], start: number): number => {
    if (++this.copies <= this.limit) return this.formulas.rebuild(term, parts, start);
    throw new TooLargeError(`a defined function expands to more than ${MAX_COPIES} terms`);
  };
}
