import { NONE } from '@equiv/congruence/engine';
import { type Formulas, TRUE } from '../logic/formulas.js';
import { defaultValue, type Interpretation } from '../logic/interpretation.js';
import { BOOL, type SortNode } from '../logic/sorts.js';
import type { Binding } from './signature.js';
import { quoteSymbol } from './syntax.js';

/** Writes the values of one model. Element 0 of the sort `U` is `(as @U_0 U)`. */
export class ModelPrinter {
  /** The abstract values written so far, which later `get-value` commands may use. */
  private readonly written = new Map<string, { readonly sort: SortNode; readonly value: number }>();

  constructor(
    private readonly formulas: Formulas,
    private readonly interpretation: Interpretation,
  ) {}

  term(term: number): string {
    return this.value(this.formulas.sort(term), this.interpretation.evaluate(term));
  }

  definition(binding: Binding): string {
    const { name, domain, range, body } = binding;
    const parameters = domain.map((sort, i) => `(x!${i} ${sort.name})`).join(' ');
    const heading = `(define-fun ${quoteSymbol(name)} (${parameters}) ${range.name}`;
    if (domain.length === 0) return `${heading} ${this.term(body)})`;
    const cases = this.interpretation.rows(binding).map(({ args, value }) => {
      const tests = args.map((arg, i) => `(= x!${i} ${this.value(domain[i], arg)})`);
      const test = tests.length === 1 ? tests[0] : `(and ${tests.join(' ')})`;
      return `\n    (ite ${test} ${this.value(range, value)}`;
    });
    const otherwise = `${cases.length > 0 ? '\n    ' : ' '}${this.value(range, defaultValue(range))}`;
    return `${heading}${cases.join('')}${otherwise}${')'.repeat(cases.length)})`;
  }

  /** A constant that has the abstract value of this name, or `NONE`. */
  constantFor(name: string): number {
    const element = this.written.get(name);
    if (!element) return NONE;
    const constant = this.formulas.constant(element.sort);
    this.interpretation.define(this.formulas.operator(constant), [], element.value);
    return constant;
  }

  private value(sort: SortNode, value: number): string {
    if (sort === BOOL) return `${value === TRUE}`;
    const name = `@${sort.name.replaceAll('|', '')}_${value >> 1}`;
    if (!this.written.has(name)) this.written.set(name, { sort, value });
    return `(as ${quoteSymbol(name)} ${sort.name})`;
  }
}
