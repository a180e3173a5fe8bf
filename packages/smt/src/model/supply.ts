import { FALSE, type Formulas } from '../logic/formulas.js';
import type { SortNode } from '../logic/sorts.js';
import type { Constructor } from '../logic/vocabulary.js';
import type { Values } from './values.js';

/** Makes up values for what a problem leaves open. */
export class Supply {
  private readonly usual = new Map<SortNode, number>();
  /** By atomic sort: how many of its values are known to have been made. */
  private readonly cursors = new Map<SortNode, number>();

  constructor(
    private readonly formulas: Formulas,
    private readonly values: Values,
  ) {}

  /** A simple value of a sort, and always the same one. */
  any(sort: SortNode): number {
    const value = this.usual.get(sort) ?? this.simplest(sort);
    this.usual.set(sort, value);
    return value;
  }

  /** A value that is not `any`, of a sort that has one. */
  other(sort: SortNode): number {
    const usual = this.any(sort);
    if (this.formulas.shapes.of(sort).plentiful) return this.fresh(sort);
    const first = this.values.nth(sort, 0);
    return first === usual ? this.values.nth(sort, 1) : first;
  }

  /** A value that has not been made before. The sort must be plentiful, or atomic with one to spare. */
  fresh(sort: SortNode): number {
    const { values, cursors } = this;
    const { shapes, vocabulary } = this.formulas;
    if (sort.kind === 'uninterpreted') return values.addElement(sort);
    if (sort.kind === 'array') {
      const [indexes, elements] = sort.args;
      const usual = this.any(elements);
      const index = shapes.of(elements).plentiful ? this.any(indexes) : this.fresh(indexes);
      return values.array(sort, usual, new Map([[index, this.other(elements)]]));
    }
    const { next } = values;
    if (shapes.of(sort).atomic) {
      for (let position = cursors.get(sort) ?? 0; ; position++) {
        const value = values.nth(sort, position);
        cursors.set(sort, position + 1);
        if (value >= next) return value;
      }
    }
    for (const maker of vocabulary.constructors(sort)) {
      const value = maker.domain.length === 0 ? values.construct(maker, []) : FALSE;
      if (value >= next) return value;
    }
    return this.wrapped(sort);
  }

  /** Descends through fields to a sort with fresh values, or round a cycle, and builds back up. */
  private wrapped(sort: SortNode): number {
    const { shapes } = this.formulas;
    const steps = new Map<SortNode, { maker: Constructor; field: number; fields: number[] }>();
    let inner = sort;
    while (inner.kind === 'datatype' && !steps.has(inner)) {
      const outer = inner;
      const options = this.formulas.vocabulary
        .constructors(outer)
        .flatMap(({ selectors }) => selectors.filter(({ range }) => shapes.of(range).plentiful));
      const { of, field, range } =
        options.find((option) => !shapes.of(option.range).reach.has(outer)) ?? options[0];
      steps.set(outer, { maker: of, field, fields: of.domain.map((part) => this.any(part)) });
      inner = range;
    }
    let value = steps.has(inner) ? (this.values.latest.get(inner) as number) : this.fresh(inner);
    for (const { maker, field, fields } of [...steps.values()].reverse()) {
      value = this.values.construct(maker, fields.with(field, value));
    }
    return value;
  }

  private simplest(sort: SortNode): number {
    const { values, formulas } = this;
    switch (sort.kind) {
      case 'uninterpreted':
        return values.universe(sort)[0] ?? values.addElement(sort);
      case 'array':
        return values.array(sort, this.any(sort.args[1]), new Map());
      case 'datatype': {
        const maker = formulas.vocabulary.constructors(sort)[formulas.shapes.base(sort) as number];
        const fields = maker.domain.map((part) => this.any(part));
        return values.construct(maker, fields);
      }
      default:
        return values.nth(sort, 0);
    }
  }
}
