import { doubles, ints, longer, longerDoubles } from '@equiv/union-find/kernel';

/** A list of pairs of points, each with its length. */
export class Links {
  sources: Int32Array;
  targets: Int32Array;
  lengths: Float64Array;
  count = 0;

  constructor(capacity: number) {
    this.sources = ints(capacity);
    this.targets = ints(capacity);
    this.lengths = doubles(capacity);
  }

  /** Makes room for this many more. */
  reserve(more: number): void {
    if (this.count + more <= this.sources.length) return;
    this.sources = longer(this.sources, this.count + more);
    this.targets = longer(this.targets, this.count + more);
    this.lengths = longerDoubles(this.lengths, this.sources.length);
  }

  /** Appends those of the links at `from..to`, none of which is before `count`, that join two components. */
  keepCrossing(components: Int32Array, from: number, to: number): void {
    const { sources, targets, lengths } = this;
    let { count } = this;
    for (let link = from; link < to; link++) {
      const source = sources[link];
      const target = targets[link];
      sources[count] = source;
      targets[count] = target;
      lengths[count] = lengths[link];
      count += +(components[source] !== components[target]);
    }
    this.count = count;
  }

  /** There must be room. */
  add(source: number, target: number, length: number): void {
    this.sources[this.count] = source;
    this.targets[this.count] = target;
    this.lengths[this.count++] = length;
  }
}
