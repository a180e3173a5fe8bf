import type { Columns } from '../runtime/store/columns.js';
import type { Stored } from '../runtime/store/stored.js';
import type { Term } from '../runtime/terms/terms.js';
import { hashOfFeatures } from './features.js';

/** A cache that finds the constraints in columns by arguments other than their key. It catches up when it is asked. */
export class ColumnIndex {
  readonly #keys = new Map<number, Set<number>>();
  /** For each key, the hash that it is filed under. */
  readonly #hashes = new Map<number, number>();
  readonly #changed: Set<number>;

  constructor(
    private readonly columns: Columns,
    private readonly features: readonly number[],
  ) {
    this.#changed = columns.watch();
  }

  /** The constraints that may unify with these arguments, in no order. */
  find(args: readonly Term[]): Stored[] {
    const { columns, features } = this;
    for (const key of this.#changed) this.#file(key);
    this.#changed.clear();
    const keys = this.#keys.get(hashOfFeatures(args, features)) ?? [];
    return [...keys].flatMap((key) => columns.find(key, columns.view()) ?? []);
  }

  #file(key: number): void {
    const { columns, features } = this;
    const old = this.#hashes.get(key);
    if (old !== undefined) {
      const others = this.#keys.get(old);
      others?.delete(key);
      if (others?.size === 0) this.#keys.delete(old);
      this.#hashes.delete(key);
    }
    const found = columns.find(key, columns.view());
    if (!found) return;
    const hash = hashOfFeatures(found.args, features);
    this.#hashes.set(key, hash);
    this.#keys.set(hash, (this.#keys.get(hash) ?? new Set<number>()).add(key));
  }
}
