import type { Span } from '@equiv/terms';
import type { Source } from '../program.js';

/** The first thing in a program that needs the runtime. */
export class Obstacle {
  constructor(
    readonly source: Source,
    readonly at: { readonly span?: Span },
    readonly message: string,
  ) {}
}
