import { NONE, TripleTable } from '@equiv/union-find/kernel';
import { fold, Results } from '../logic/fold.js';
import { AND, DISTINCT, EQUAL, FALSE, type Formulas, IFF, ITE, TRUE } from '../logic/formulas.js';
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
  /** From an operator, all but the last of its arguments, and the last, to a value. */
  private readonly table = new TripleTable();
  private readonly rowsOf = new Map<number, Row[]>();
  private readonly results = new Results();

  constructor(
    private readonly formulas: Formulas,
    readonly values: Values,
    readonly supply: Supply,
  ) {
    this.results.set(TRUE, TRUE);
  }

  /** Gives a constant its value. */
  fix(constant: number, value: number): void {
    this.results.set(constant, value);
  }

  /** Gives a function its value at one or more arguments. */
  define(operator: number, args: readonly number[], value: number): void {
    const front = this.front(args);
    const last = args[args.length - 1];
    if (this.table.get(operator, front, last) !== NONE) return;
    this.table.add(operator, front, last, value);
    if (this.rowsOf.get(operator)?.push({ args, value })) return;
    this.rowsOf.set(operator, [{ args, value }]);
  }

  /** Where a function with arguments differs from the usual value of its sort. */
  rows({ operator, range }: Declaration): Row[] {
    const rows = this.rowsOf.get(operator);
    if (!rows) return [];
    const usual = this.supply.any(range);
    return rows.filter(({ value }) => value !== usual);
  }

  evaluate(term: number): number {
    const known = this.results.get(term);
    return known >= 0 ? known : fold(this.formulas, term, this.results, this.combine);
  }

  /** One number for all but the last of some values. */
  private front(args: readonly number[]): number {
    const { table } = this;
    let front = args.length > 1 ? args[0] : NONE;
    for (let i = 1; i < args.length - 1; i++) {
      if (table.get(~i, front, args[i]) === NONE) table.add(~i, front, args[i], table.size);
      front = table.get(~i, front, args[i]);
    }
    return front;
  }

  private readonly combine = (term: number, values: number[], start: number): number => {
    const { formulas } = this;
    const args = values.slice(start, start + formulas.arity(term));
    const operator = formulas.operator(term);
    switch (operator) {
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
    const value =
      (meaning && this.compute(meaning, args)) ??
      this.table.get(operator, this.front(args), args.at(-1) ?? NONE);
    return value === NONE ? this.supply.any(formulas.sort(term)) : value;
  };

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
