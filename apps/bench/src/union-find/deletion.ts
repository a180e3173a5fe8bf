import { DisjointSets } from '@equiv/union-find';
import { compare } from '../harness.js';
import { seeded } from '../random.js';

const STEPS = 5e5;

interface Keyed {
  readonly setCount: number;
  union(x: string, y: string): unknown;
  delete(key: string): unknown;
}

/** What a user would write to delete keys: a `Set` for each set, the smaller moved into the larger. */
class SetsOfKeys implements Keyed {
  readonly #sets = new Map<string, Set<string>>();
  setCount = 0;

  #setOf(key: string): Set<string> {
    let set = this.#sets.get(key);
    if (set === undefined) {
      set = new Set<string>().add(key);
      this.#sets.set(key, set);
      this.setCount++;
    }
    return set;
  }

  union(x: string, y: string): void {
    let large = this.#setOf(x);
    let small = this.#setOf(y);
    if (large === small) return;
    if (large.size < small.size) [large, small] = [small, large];
    for (const key of small) this.#sets.set(key, large.add(key));
    this.setCount--;
  }

  delete(key: string): void {
    const set = this.#sets.get(key);
    if (set === undefined) return;
    this.#sets.delete(key);
    set.delete(key);
    if (set.size === 0) this.setCount--;
  }
}

/** Each step joins two random keys out of `n`, adding them if need be, and deletes a third. */
export async function compareDeletion(): Promise<void> {
  for (const n of [1e3, 2e5]) {
    const random = seeded(4);
    const names = Array.from({ length: n }, (_, i) => `${i}:key`);
    const keys = Array.from({ length: 3 * STEPS }, () => names[Math.floor(random() * n)]);
    const run = (sets: Keyed): number => {
      for (let i = 0; i < keys.length; i += 3) {
        sets.union(keys[i], keys[i + 1]);
        sets.delete(keys[i + 2]);
      }
      return sets.setCount;
    };
    const sides = [
      { name: 'hand-written Map to Sets', run: () => run(new SetsOfKeys()) },
      { name: 'DisjointSets', run: () => run(new DisjointSets()) },
      {
        name: 'DisjointSets that explain',
        run: () => run(new DisjointSets([], { explain: true })),
      },
    ];
    await compare(`${STEPS} unions and deletions among ${n} keys`, sides, {
      rounds: 3,
      warmUps: 1,
    });
  }
}
