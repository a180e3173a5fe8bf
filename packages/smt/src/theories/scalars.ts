import type { SortNode } from '../logic/sorts.js';
import type { Valuation } from '../model/valuation.js';
import { CONFINED, type Ground } from './ground.js';
import type { Theory } from './theory.js';

/** A sort with at most this many values has its terms confined to them at the first overflow. */
const SMALL = 64;

/**
 * Numbers, bit-vectors and enumerations, under equality alone. There are two laws: different
 * literals are different values, and a finite sort has no more classes than values.
 */
export class Scalars implements Theory {
  /** By sort: with how many others a surplus class was last offered a merge. */
  private readonly offers = new Map<SortNode, number>();

  constructor(private readonly ground: Ground) {}

  applied(node: number): void {
    this.ground.markValue(node);
  }

  judge(sorts: readonly SortNode[]): void {
    const { ground, offers } = this;
    for (const sort of sorts) {
      const { size } = ground.formulas.shapes.of(sort);
      const nodes = ground.nodes.get(sort) as number[];
      if (nodes.length <= size) continue;
      const classes = [...ground.classes(nodes).values()];
      if (classes.length <= size) continue;
      const count = 2 * (offers.get(sort) ?? 1);
      if (size > SMALL && count < size) {
        offers.set(sort, count);
        this.offerMerges(classes, size, count);
        continue;
      }
      for (const node of size > SMALL ? classes : nodes) {
        if (this.isLiteral(node) || !ground.once(CONFINED, node)) continue;
        ground.later(() => this.confine(node, sort, size));
      }
    }
  }

  valuate(sorts: readonly SortNode[], valuation: Valuation): void {
    const { ground } = this;
    const { values } = valuation;
    for (const sort of sorts) {
      const nodes = ground.nodes.get(sort) as number[];
      for (const node of nodes) {
        const meaning = ground.meaning(node);
        if (meaning?.role === 'literal') valuation.set(node, values.literal(sort, meaning.text));
        if (meaning?.role === 'constructor') valuation.set(node, values.construct(meaning, []));
      }
      for (const node of nodes) {
        if (!valuation.has(node)) valuation.set(node, valuation.supply.fresh(sort));
      }
    }
  }

  private isLiteral(node: number): boolean {
    const role = this.ground.meaning(node)?.role;
    return role === 'literal' || role === 'constructor';
  }

  /** Has the search try to merge each class beyond `size` with `count` others. Most problems let it. */
  private offerMerges(classes: readonly number[], size: number, count: number): void {
    const { ground } = this;
    const order = classes.toSorted((a, b) => Number(this.isLiteral(b)) - Number(this.isLiteral(a)));
    ground.later(() => {
      for (let surplus = size; surplus < order.length; surplus++) {
        for (let i = 0; i < count; i++) {
          const other = order[(surplus + Math.floor((i * size) / count)) % size];
          ground.search.prefer(ground.equality(order[surplus], other));
        }
      }
    });
  }

  private confine(node: number, sort: SortNode, size: number): void {
    const { ground } = this;
    const { vocabulary } = ground.formulas;
    const makers = vocabulary.constructors(sort);
    const cases = Array.from({ length: size }, (_, i) => {
      const value = makers[i] ?? vocabulary.literal(sort, `${i}`);
      return ground.search.require(ground.equality(node, ground.apply(value, [])));
    });
    ground.search.addClause(cases);
  }
}
