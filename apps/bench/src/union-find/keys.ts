import { createRequire } from 'node:module';
import { DisjointSets } from '@equiv/union-find';
import { PlainSets } from '../everyday/plain/sets.js';
import { compare } from '../harness.js';
import { contender, driver, type Workload } from './workloads.js';

interface Peer {
  makeSet(key: string): void;
  union(x: string, y: string): void;
  find(key: string): string;
}
const { DisjointSet }: { DisjointSet: new () => Peer } = createRequire(import.meta.url)(
  'disjoint-set-ds',
);

export async function compareKeys(workload: Workload): Promise<void> {
  const keys = Array.from({ length: workload.n }, (_, i) => `${i}:key`);
  const number = (key: string): number => Number.parseInt(key, 10);
  const sides = [
    driver({
      name: 'hand-written Map to indexes',
      create() {
        const sets = new PlainSets<string>();
        for (const key of keys) sets.id(key);
        return sets;
      },
      union: (sets, x, y) => sets.union(keys[x], keys[y]),
      find: (sets, x) => number(sets.find(keys[x])),
    }),
    driver({
      name: 'DisjointSets',
      create: () => new DisjointSets(keys),
      union: (sets, x, y) => sets.union(keys[x], keys[y]),
      find: (sets, x) => number(sets.find(keys[x])),
    }),
    driver({
      name: 'DisjointSets that explain',
      create: () => new DisjointSets(keys, { explain: true }),
      union: (sets, x, y) => sets.union(keys[x], keys[y], x),
      find: (sets, x) => number(sets.find(keys[x])),
    }),
    driver({
      name: 'disjoint-set-ds',
      create() {
        const sets = new DisjointSet();
        for (const key of keys) sets.makeSet(key);
        return sets;
      },
      union: (sets, x, y) => sets.union(keys[x], keys[y]),
      find: (sets, x) => number(sets.find(keys[x])),
    }),
  ];
  const contenders = sides.map((side) => contender(side, workload));
  await compare(`String keys, ${workload.name} unions`, contenders, { rounds: 5, warmUps: 1 });
}
