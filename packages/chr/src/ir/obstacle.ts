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

/** What `attempt` gives, or the obstacle that it meets. */
export function orObstacle<T>(attempt: () => T): T | Obstacle {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Obstacle) return error;
    throw error;
  }
}
