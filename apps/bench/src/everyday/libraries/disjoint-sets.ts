// `DisjointSets` and `DynamicSets` of @equiv/union-find. Each row joins n random pairs of strings, and makes the calls that it names.
import { DisjointSets } from '@equiv/union-find';
import { DynamicSets } from '@equiv/union-find/dynamic';
import { seeded } from '../../random.js';
import { alike, type Call } from '../call.js';
import { PlainGroups, PlainKeyed, PlainKeys, PlainSums } from '../plain/keyed.js';
import { PlainExplaining, PlainGrowing } from '../plain/partitions.js';
import { PlainSets } from '../plain/sets.js';

/** The keys of `n` pairs side by side, drawn from `spread * n` names. */
function pairsOf(n: number, spread: number): string[] {
  const random = seeded(n);
  const names = Array.from({ length: spread * n }, (_, i) => `key${i}`);
  return Array.from({ length: 2 * n }, () => names[Math.floor(random() * names.length)]);
}

interface Variant {
  /** 1 gives one large set, and 3 many small ones. */
  readonly spread?: number;
  readonly sizes?: readonly number[];
  readonly digest?: (result: unknown) => unknown;
}

function row<Subject>(
  name: string,
  plain: () => Subject,
  equiv: () => Subject,
  work: (create: () => Subject, keys: readonly string[]) => unknown,
  { spread = 1, sizes, digest }: Variant = {},
): Call {
  return {
    name,
    ...(sizes && { sizes }),
    prepare: (n) => ({
      ...alike(plain, equiv, pairsOf(n, spread), work),
      ...(digest && { digest }),
    }),
  };
}

interface Joinable {
  union(x: string, y: string, reason?: number): unknown;
}

interface Keyed extends Joinable, Iterable<string> {
  add(key: string): unknown;
  has(key: string): boolean;
  connected(x: string, y: string): boolean;
  setSize(key: string): number;
  unionAll(keys: readonly string[]): unknown;
  sets(): string[][];
  labels(): Int32Array;
  merge(other: never): void;
  clone(): Keyed;
}

const create = (): DisjointSets<string> => new DisjointSets();
const sums = { initial: (): number => 1, merge: (a: number, b: number): number => a + b };
const asSets = { digest: (result: unknown): string[][] => (result as Keyed).sets() };
const keyed = (
  name: string,
  work: (create: () => Keyed, keys: readonly string[]) => unknown,
  variant?: Variant,
): Call => row<Keyed>(name, () => new PlainKeyed(), create, work, variant);

export const calls: readonly Call[] = [
  row<Joinable & { find(key: string): string }>(
    'union, and 2n finds',
    () => new PlainSets<string>(),
    create,
    (create, keys) => {
      const sets = create();
      for (let i = 0; i < keys.length; i += 2) sets.union(keys[i], keys[i + 1]);
      let length = 0;
      for (const key of keys) length += sets.find(key).length;
      return length;
    },
    { sizes: [10, 30, 1000, 200_000] },
  ),
  keyed('add, has, connected, setSize', (create, keys) => {
    const sets = create();
    for (const key of keys) sets.add(key);
    for (let i = 0; i < keys.length; i += 2) sets.union(keys[i], keys[i + 1]);
    let total = 0;
    for (let i = 2; i < keys.length; i += 2) {
      if (sets.has(keys[i]) && sets.connected(keys[i - 1], keys[i])) total += sets.setSize(keys[i]);
    }
    return total;
  }),
  keyed(
    'unionAll of four',
    (create, keys) => {
      const sets = create();
      for (let i = 0; i < keys.length; i += 4) sets.unionAll(keys.slice(i, i + 4));
      return sets;
    },
    { ...asSets, spread: 3 },
  ),
  keyed(
    'sets, labels, iteration',
    (create, keys) => {
      const sets = create();
      for (let i = 0; i < keys.length; i += 2) sets.union(keys[i], keys[i + 1]);
      return [sets.sets(), sets.labels(), [...sets]];
    },
    { spread: 3 },
  ),
  keyed(
    'clone, merge',
    (create, keys) => {
      const shards = [create(), create()];
      for (let i = 0; i < keys.length; i += 2) shards[(i >> 1) & 1].union(keys[i], keys[i + 1]);
      const copy = shards[0].clone();
      copy.merge(shards[1] as never);
      return copy;
    },
    asSets,
  ),
  {
    name: 'toJSON, fromJSON, through text',
    prepare(n) {
      const keys = pairsOf(n, 1);
      return {
        ...asSets,
        plain() {
          const sets = new PlainKeyed();
          for (let i = 0; i < keys.length; i += 2) sets.union(keys[i], keys[i + 1]);
          return PlainKeyed.fromJSON(JSON.parse(JSON.stringify(sets)));
        },
        equiv() {
          const sets = create();
          for (let i = 0; i < keys.length; i += 2) sets.union(keys[i], keys[i + 1]);
          return DisjointSets.fromJSON(JSON.parse(JSON.stringify(sets)));
        },
      };
    },
  },
  row<Joinable & Pick<PlainSums, 'getValue' | 'setValue' | 'mergeValue'>>(
    'getValue, setValue, mergeValue',
    () => new PlainSums(),
    () => new DisjointSets<string, number>(null, { values: sums }),
    (create, keys) => {
      const sets = create();
      let total = 0;
      for (let i = 0; i < keys.length; i += 2) {
        sets.union(keys[i], keys[i + 1]);
        if (i % 8 === 0) sets.setValue(keys[i], 2);
        else sets.mergeValue(keys[i], 1);
        total += sets.getValue(keys[i >> 1]);
      }
      return total;
    },
  ),
  row<Joinable & Pick<PlainGroups, 'members' | 'delete'>>(
    'members, delete',
    () => new PlainGroups(),
    create,
    (create, keys) => {
      const sets = create();
      let total = 0;
      for (let i = 0; i < keys.length; i += 2) {
        sets.union(keys[i], keys[i + 1]);
        total += sets.members(keys[i]).length;
        sets.delete(keys[i >> 1]);
      }
      return total;
    },
    { spread: 3 },
  ),
  {
    name: 'explain',
    prepare(n) {
      const keys = pairsOf(n, 3);
      return {
        plain() {
          const sets = new PlainKeys(new PlainExplaining(0));
          const ways = [];
          for (let i = 0; i < keys.length; i += 2) sets.union(keys[i], keys[i + 1], i);
          for (let i = 0; i < keys.length; i += 8) {
            ways.push(sets.sets.explain(sets.id(keys[i]), sets.id(keys[i + 1])));
          }
          return ways;
        },
        equiv() {
          const sets = new DisjointSets<string, undefined, number>(null, { explain: true });
          const ways = [];
          for (let i = 0; i < keys.length; i += 2) sets.union(keys[i], keys[i + 1], i);
          for (let i = 0; i < keys.length; i += 8) ways.push(sets.explain(keys[i], keys[i + 1]));
          return ways;
        },
      };
    },
  },
  {
    name: 'checkpoint, 3 unions, rollback',
    prepare(n) {
      const keys = pairsOf(n, 1);
      return {
        plain() {
          const sets = new PlainKeys(new PlainGrowing(0));
          let count = 0;
          for (let i = 0; i < keys.length; i += 2) {
            sets.union(keys[i], keys[i + 1]);
            const mark = sets.sets.checkpoint();
            for (let k = 1; k < 4; k++) if (sets.union(keys[i], keys[i >> k])) count++;
            sets.sets.rollback(mark);
          }
          return count;
        },
        equiv() {
          const sets = create();
          let count = 0;
          for (let i = 0; i < keys.length; i += 2) {
            sets.union(keys[i], keys[i + 1]);
            const mark = sets.checkpoint();
            for (let k = 1; k < 4; k++) if (sets.union(keys[i], keys[i >> k])) count++;
            sets.rollback(mark);
          }
          return count;
        },
      };
    },
  },
  {
    name: 'DynamicSets: union, retract, connected; or a replay',
    prepare(n) {
      const keys = pairsOf(n, 3);
      const isWrong = (i: number): boolean =>
        (keys[i] === keys[0] && keys[i + 1] === keys[1]) ||
        (keys[i] === keys[1] && keys[i + 1] === keys[0]);
      return {
        plain() {
          const before = new PlainKeyed();
          for (let i = 0; i < keys.length; i += 2) before.union(keys[i], keys[i + 1]);
          const sets = new PlainKeyed();
          for (let i = 0; i < keys.length; i += 2)
            if (!isWrong(i)) sets.union(keys[i], keys[i + 1]);
          return sets.connected(keys[0], keys[1]);
        },
        equiv() {
          const sets = new DynamicSets<string>();
          for (let i = 0; i < keys.length; i += 2) sets.union(keys[i], keys[i + 1]);
          sets.retract(keys[0], keys[1]);
          return sets.connected(keys[0], keys[1]);
        },
      };
    },
  },
];
