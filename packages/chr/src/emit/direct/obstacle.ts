import type { Span } from '@equiv/terms';
import type { Source } from '../../program.js';

/** The first thing in a program that the direct emitter cannot do. */
export class Obstacle {
  constructor(
    readonly source: Source,
    readonly at: { readonly span?: Span },
    readonly message: string,
  ) {}
}
