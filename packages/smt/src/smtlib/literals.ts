import { NONE } from '@equiv/union-find/kernel';
import type { Formulas } from '../logic/formulas.js';
import { type Fraction, parseRational, quotient } from '../logic/rational.js';
import { INT, REAL, type SortNode } from '../logic/sorts.js';
import type { SortTable } from './sort-table.js';
import type { Syntax } from './syntax.js';

/** The most characters in a number. Longer ones would take seconds to put in lowest terms. */
const MAX_DIGITS = 70_000;

/** Reads numbers and bit-vectors, and the negations and quotients by which numbers are written. */
export class Literals {
  /** The sort of a plain numeral, which is `Real` in a logic without integers. */
  numerals: SortNode = INT;

  constructor(
    private readonly syntax: Syntax,
    private readonly formulas: Formulas,
    private readonly sorts: SortTable,
  ) {}

  /** A token such as `5`, `-2.5` or `#x2a`. */
  read(item: number): number {
    const { syntax, formulas } = this;
    const text = this.digits(item);
    if (/^(?:0|[1-9]\d*)$/.test(text)) return formulas.literal(this.numerals, text);
    if (/^#(?:b[01]+|x[\da-fA-F]+)$/.test(text)) {
      const sort = this.sorts.bitVector(item, (text.length - 2) * (text[1] === 'x' ? 4 : 1));
      return formulas.literal(sort, `${BigInt(`0${text.slice(1)}`)}`);
    }
    const value = text.includes('/') ? undefined : parseRational(text);
    if (!value) return syntax.fail(item, `${syntax.describe(item)} is not a number`);
    const sort = text.includes('.') ? REAL : this.numerals;
    return formulas.literal(sort, quotient(value.numerator, value.denominator));
  }

  /** `(_ bv42 8)`, or `NONE` for any other indexed name. */
  indexed(item: number): number {
    const { syntax } = this;
    const [, name, width, extra] = syntax.list(item, '(_ NAME INDEX ...)', 3);
    if (extra !== undefined || !/^bv\d+$/.test(syntax.text(name))) return NONE;
    const sort = this.sorts.bitVector(width, syntax.numeral(width));
    const value = BigInt.asUintN(sort.width, BigInt(this.digits(name).slice(2)));
    return this.formulas.literal(sort, `${value}`);
  }

  /** `-` applied to one number, or `/` to two. `NONE` for anything else, which is arithmetic. */
  compute(operator: string, args: readonly number[]): number {
    const { formulas } = this;
    const [first, second] = args.map((arg) => this.valueOf(arg));
    if (operator === '-' && args.length === 1 && first) {
      return formulas.literal(
        formulas.sort(args[0]),
        quotient(-first.numerator, first.denominator),
      );
    }
    if (operator !== '/' || args.length !== 2 || !first || !second?.numerator) return NONE;
    const text = quotient(
      first.numerator * second.denominator,
      first.denominator * second.numerator,
    );
    return text.length > MAX_DIGITS ? NONE : formulas.literal(REAL, text);
  }

  /** A term as one of `sort`, or `NONE`. An integer literal serves as a real, as it does in z3. */
  coerce(term: number, sort: SortNode): number {
    const { formulas } = this;
    if (formulas.sort(term) === sort) return term;
    const meaning = formulas.meaning(term);
    const fits = sort === REAL && meaning?.role === 'literal' && meaning.range === INT;
    return fits ? formulas.literal(REAL, meaning.text) : NONE;
  }

  private valueOf(term: number): Fraction | undefined {
    const meaning = this.formulas.meaning(term);
    const isNumber = meaning?.role === 'literal' && meaning.range.kind !== 'bitvec';
    return isNumber ? parseRational(meaning.text) : undefined;
  }

  private digits(item: number): string {
    const text = this.syntax.text(item);
    if (text.length <= MAX_DIGITS) return text;
    return this.syntax.fail(item, `this number is longer than ${MAX_DIGITS} characters`);
  }
}
