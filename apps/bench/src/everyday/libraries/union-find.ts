import { DisjointSets } from '@equiv/union-find';
import { seeded } from '../../random.js';
import type { Call } from '../call.js';
import { PlainSets } from '../plain/sets.js';

export const calls: readonly Call[] = [
  {
    name: 'DisjointSets: n unions and 2n finds of strings',
    sizes: [10, 30, 1000, 200_000],
    prepare(size) {
      const random = seeded(size);
      const names = Array.from({ length: size }, (_, i) => `key${i}`);
      const keys = Array.from({ length: 2 * size }, () => names[Math.floor(random() * size)]);
      return {
        plain() {
          const sets = new PlainSets<string>();
          for (let i = 0; i < keys.length; i += 2) sets.union(keys[i], keys[i + 1]);
          return keys.map((key) => sets.find(key));
        },
        equiv() {
          const sets = new DisjointSets<string>();
          for (let i = 0; i < keys.length; i += 2) sets.union(keys[i], keys[i + 1]);
          return keys.map((key) => sets.find(key));
        },
      };
    },
  },
];
