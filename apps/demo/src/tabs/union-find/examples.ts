import type { Example } from '../../tab.js';

/** The tab's input. */
export type Fields = { readonly algorithm: string; readonly operations: string };

export const examples: readonly Example<Fields>[] = [
  {
    name: 'Path compression',
    input: {
      algorithm: 'optimal',
      operations: `union(0, 1), union(2, 3), union(4, 5), union(6, 7)
union(0, 2), union(4, 6), union(0, 4)
union(8, 9), union(10, 11), union(8, 10)
find(7)`,
    },
  },
  {
    name: 'A long chain',
    input: {
      algorithm: 'naive',
      operations: `% Naive unions build a path. Try the optimal rules.
union(1, 0), union(2, 1), union(3, 2)
union(4, 3), union(5, 4)
find(0)`,
    },
  },
  {
    name: 'Path halving',
    input: {
      algorithm: 'halving',
      operations: `% The rules behind the class UnionFind.
union(0, 1), union(2, 3), union(4, 5), union(6, 7)
union(0, 2), union(4, 6), union(0, 4)
find(7)`,
    },
  },
  { name: 'Start empty', input: { algorithm: 'optimal', operations: '' } },
];
