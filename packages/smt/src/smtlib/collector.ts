import { NONE } from '@equiv/union-find/kernel';
import type { State } from './state.js';

/** Waste, in terms and arguments, that is not worth a collection however little is in use. */
const TOLERATED = 1 << 15;
/** What a popped sort weighs, with all that has been worked out about it. */
const SORT_WEIGHT = 64;

/**
 * Frees the terms, sorts and functions that no assertion or name leads to any more, once they are
 * most of the store. The search then starts afresh, so each collection is paid for by the waste.
 */
export class Collector {
  /** The weight at which to count the waste. The first call, often a script's only one, never does. */
  private nextLook = TOLERATED;
  private calls = 0;

  /** Drops the last answer, which speaks of the old terms. Only while no term is being read. */
  collect(state: State): void {
    const { context, signature, elaborator } = state;
    state.answer = undefined;
    const { formulas } = context;
    const { popped } = signature.sorts;
    const weight = formulas.weight + SORT_WEIGHT * popped.size;
    if (this.calls++ === 0 || weight < this.nextLook) return;
    this.nextLook = 1.25 * weight;
    const defined = signature.bindings.filter(({ body }) => body !== NONE);
    const live = new Int32Array(formulas.size);
    for (const term of context.asserted) live[term >> 1] = 1;
    for (const { body } of defined) live[body >> 1] = 1;
    if (weight < 2 * formulas.markParts(live) + TOLERATED) return;

    const image = formulas.compact(live);
    context.renumber(image);
    elaborator.applier.expander.renumber(image);
    for (const binding of defined) {
      const { word } = binding;
      binding.body = image(binding.body);
      if (word.binding === binding && word.constant !== NONE) word.constant = binding.body;
    }
    formulas.forgetSorts(popped);
    popped.clear();
    this.nextLook = 2 * formulas.weight + TOLERATED;
  }
}
