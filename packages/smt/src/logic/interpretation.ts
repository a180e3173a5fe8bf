import { fold } from './fold.js';
import {
  AND,
  type Declaration,
  DISTINCT,
  EQUAL,
  FALSE,
  type Formulas,
  IFF,
  ITE,
  TRUE,
  TRUTH,
} from './formulas.js';
import { BOOL, type SortNode } from './sorts.js';

// A value is `TRUE` or `FALSE`, or twice the index of an element of its sort.

/** One line of a function's table. */
interface Row {
  readonly args: readonly number[];
  readonly value: number;
}

const truth = (holds: boolean): number => (holds ? TRUE : FALSE);

/** The value of whatever an interpretation was not told about. */
export function defaultValue(sort: SortNode): number {
  return sort === BOOL ? FALSE : 0;
}

/** A meaning for every function, and so a value for every term. */
export class Interpretation {
  private readonly constants = new Map<number, number>();
  /** By operator, then by the arguments' values joined with commas. */
  private readonly tables = new Map<number, Map<string, number>>();
  private readonly sizes = new Map<SortNode, number>();
  private readonly values = new Map<number, number>();

  constructor(private readonly formulas: Formulas) {}

  /** The number of elements of a sort. */
  size(sort: SortNode): number {
    return sort === BOOL ? 2 : (this.sizes.get(sort) ?? 1);
  }

  addElement(sort: SortNode): number {
    const index = this.sizes.get(sort) ?? 0;
    this.sizes.set(sort, index + 1);
    return 2 * index;
  }

  define(operator: number, args: readonly number[], value: number): void {
    if (args.length === 0) {
      this.constants.set(operator, value);
      return;
    }
    const table = this.tables.get(operator) ?? new Map<string, number>();
    this.tables.set(operator, table.set(args.join(), value));
  }

  /** Where a function with arguments differs from the default value of its sort. */
  rows({ operator, range }: Declaration): Row[] {
    return [...(this.tables.get(operator) ?? [])]
      .filter(([, value]) => value !== defaultValue(range))
      .map(([key, value]) => ({ args: key.split(',').map(Number), value }));
  }

  evaluate(term: number): number {
    return fold(this.formulas, term, this.values, (part, args) => this.combine(part, args));
  }

  private combine(term: number, args: readonly number[]): number {
    const operator = this.formulas.operator(term);
    switch (operator) {
      case TRUTH:
      case AND:
        return truth(!args.includes(FALSE));
      case IFF:
      case EQUAL:
        return truth(args[0] === args[1]);
      case ITE:
        return args[0] === TRUE ? args[1] : args[2];
      case DISTINCT:
        return truth(new Set(args).size === args.length);
    }
    const value =
      args.length === 0
        ? this.constants.get(operator)
        : this.tables.get(operator)?.get(args.join());
    return value ?? defaultValue(this.formulas.sort(term));
  }
}
