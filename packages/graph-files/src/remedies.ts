import { quote, type Remedy, remedy } from './error.js';
import type { ReadOptions } from './options.js';

const MOST_LISTED = 20;

/** A remedy for each of some weights, and one for none unless another option needs them. */
export function weightRemedies(names: readonly string[], options: ReadOptions): Remedy[] {
  const named = names
    .slice(0, MOST_LISTED)
    .map((weight) =>
      remedy(
        { weight },
        `edges weigh their ${/^\d+$/.test(weight) ? `column ${weight}` : quote(weight)}`,
      ),
    );
  if ((options.minWeight ?? options.maxWeight ?? options.missingWeight) !== undefined) return named;
  return [...named, remedy({ weight: null }, 'every edge weighs 1')];
}

/** What to do about edges with no weight beside edges that have one. */
export function gapRemedies(options: ReadOptions): Remedy[] {
  return [
    remedy({ missingWeight: 'skip' }, 'leave those edges out; their nodes stay'),
    remedy({ missingWeight: 1 }, 'they weigh 1, or any number that you give'),
    ...weightRemedies([], options),
  ];
}

/** Says that an end stands for no node. */
export function noNode(text: string, { missing = [] }: ReadOptions): Remedy {
  return remedy({ missing: [missing, text].flat() }, 'no node; the other end is a node still');
}

export const SEPARATE_IDS = remedy({ bipartite: true }, 'the two sides have separate ids');
export const SHARED_IDS = remedy({ bipartite: false }, 'an id is the same node on either side');
export const NO_QUOTES = remedy({ quotes: false }, 'a quote is a character like any other');
export const MATRIX_READINGS = [
  remedy({ format: 'adjacency' }, 'a matrix in which 0 is no edge'),
  remedy({ format: 'matrix' }, 'a matrix in which 0 is a distance'),
];
