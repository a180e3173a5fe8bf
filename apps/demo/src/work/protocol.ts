import type { Problem } from './problem.js';

/** A function that a tab's `jobs.ts` exports. It may `report` what it has so far. */
export type Work<Q, R> = (request: Q, report: (partial: R) => void) => R | Promise<R>;

/** Asks the worker to call a job. */
export interface Call {
  readonly tab: string;
  readonly job: string;
  readonly request: unknown;
}

/** What the worker sends back: any number of partial results, then a result or a problem. */
export type Reply<R> =
  | { readonly kind: 'partial' | 'done'; readonly result: R }
  | { readonly kind: 'failed'; readonly problem: Problem };
