import { element, lengthOf } from './checks.js';
import { labelsOf } from './labels.js';
import { type Inspect, show } from './show.js';

/** What every forest over the elements `0..size-1` offers, given its `make` and `find`. */
export abstract class Partition {
  /** @internal How many elements have been made. */
  protected made = 0;
  /** @internal How many unions have joined two sets. */
  protected joins = 0;

  /** The number of elements. */
  get size(): number {
    return this.made;
  }

  /** The number of sets. */
  get setCount(): number {
    return this.made - this.joins;
  }

  /** Adds an element in a set of its own, and returns it. */
  abstract make(): number;

  /**
   * The element that represents the set of `x`, until that set is next joined.
   * @throws RangeError if `x` is not an element, as does every method that takes one
   */
  abstract find(x: number): number;

  /**
   * What `find` gives for each entry of `list`.
   * @throws RangeError if an entry is not an element
   */
  findAll(list: ArrayLike<number>): Int32Array {
    const roots = new Int32Array(lengthOf(list, 'findAll'));
    for (let i = 0; i < roots.length; i++) {
      roots[i] = this.find(element(list[i], this.made, 'findAll'));
    }
    return roots;
  }

  /** Whether `x` and `y` are in one set. */
  abstract connected(x: number, y: number): boolean;

  /** The number of elements in the set of `x`. */
  abstract setSize(x: number): number;

  /** For each element, the number of its set, from 0 in order of first appearance. */
  labels(): Int32Array {
    return labelsOf(this.made, (x) => this.find(x));
  }

  /** The sets in order of label, each in ascending order. */
  sets(): number[][] {
    const sets: number[][] = [];
    this.labels().forEach((label, x) => {
      if (label < sets.length) sets[label].push(x);
      else sets.push([x]);
    });
    return sets;
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](_: number, options: object, inspect: Inspect): string {
    return show(this, () => inspect(this.sets(), options));
  }
}
