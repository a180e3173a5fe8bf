import { fold, Results } from '../logic/fold.js';
import {
  AND,
  DISTINCT,
  EQUAL,
  FALSE,
  type Formulas,
  IFF,
  ITE,
  TRUE,
  TRUTH,
} from '../logic/formulas.js';
import type { Declaration, Interpreted } from '../logic/vocabulary.js';
import type { Supply } from './supply.js';
import type { Values } from './values.js';

/** One line of a function's table. */
interface Row {
  readonly args: readonly number[];
  readonly value: number;
}

const truth = (holds: boolean): number => (holds ? TRUE : FALSE);

/**
 * A meaning for every function, and so a value for every term. Where it was told nothing, a
 * function gives the supply's `any`. So does a selector, on a value of another constructor.
 */
export class Interpretation {
  private readonly constants = new Map<number, number>();
  /** By operator, then by the arguments' values joined with commas. */
  private readonly tables = new Map<number, Map<string, number>>();
  private readonly results = new Results();

  constructor(
    private readonly formulas: Formulas,
    readonly values: Values,
    readonly supply: Supply,
  ) {}

  define(operator: number, args: readonly number[], value: number): void {
    if (args.length === 0) {
      this.constants.set(operator, value);
      return;
    }
    const table = this.tables.get(operator) ?? new Map<string, number>();
    this.tables.set(operator, table.set(args.join(), value));
  }

  /** Where a function with arguments differs from the usual value of its sort. */
  rows({ operator, range }: Declaration): Row[] {
    return [...(this.tables.get(operator) ?? [])]
      .filter(([, value]) => value !== this.supply.any(range))
      .map(([key, value]) => ({ args: key.split(',').map(Number), value }));
  }

  evaluate(term: number): number {
    const { formulas } = this;
    return fold(formulas, term, this.results, (part, values, start) =>
      this.combine(part, values.slice(start, start + formulas.arity(part))),
    );
  }

  private combine(term: number, args: readonly number[]): number {
    const { formulas } = this;
    const operator = formulas.operator(term);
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
    const meaning = formulas.meaning(term);
    return (
      (meaning && this.compute(meaning, args)) ??
      (args.length === 0
        ? this.constants.get(operator)
        : this.tables.get(operator)?.get(args.join())) ??
      this.supply.any(formulas.sort(term))
    );
  }

  private compute(meaning: Interpreted, args: readonly number[]): number | undefined {
    const { values } = this;
    const { range } = meaning;
    if (meaning.role === 'literal') return values.literal(range, meaning.text);
    if (meaning.role === 'constructor') return values.construct(meaning, args);
    if (meaning.role === 'const') return values.array(range, args[0], new Map());
    const { head, parts } = values.datum(args[0]);
    if (meaning.role === 'selector') {
      return head === meaning.of.index ? parts[meaning.field] : undefined;
    }
    const entries = values.entries(args[0]);
    if (meaning.role === 'select') return entries.get(args[1]) ?? parts[0];
    return values.array(range, parts[0], entries.set(args[1], args[2]));
  }
}
