import { NONE } from '@equiv/union-find/kernel';
import { type Formulas, TRUE } from '../logic/formulas.js';
import { BOOL, type SortNode } from '../logic/sorts.js';
import type { Constructor } from '../logic/vocabulary.js';
import type { Interpretation } from '../model/interpretation.js';
import type { Binding } from './signature.js';
import type { State } from './state.js';
import { quoteSymbol } from './syntax.js';

/** A value longer than this has the parts that it repeats named by `let`. */
const SHARING_LENGTH = 100_000;

function number(text: string, sort: SortNode): string {
  const { kind, width } = sort;
  if (kind === 'bitvec') {
    const [prefix, bits] = width % 4 === 0 ? ['#x', 4] : ['#b', 1];
    return `${prefix}${BigInt(text)
      .toString(2 ** bits)
      .padStart(width / bits, '0')}`;
  }
  if (text.startsWith('-')) return `(- ${number(text.slice(1), sort)})`;
  if (kind === 'int') return text;
  return text.includes('/') ? `(/ ${text.replace('/', '.0 ')}.0)` : `${text}.0`;
}

/** Writes the values of one model. Element 0 of the sort `U` is `(as @U_0 U)`, or for z3 `U!val!0`. */
export class ModelPrinter {
  /** The abstract values written so far, which later `get-value` commands may use. */
  private readonly written = new Map<string, number>();
  private readonly formulas: Formulas;

  constructor(
    private readonly state: State,
    private readonly interpretation: Interpretation,
  ) {
    this.formulas = state.context.formulas;
  }

  term(term: number): string {
    return this.value(this.interpretation.evaluate(term));
  }

  /** The lines of a whole model. z3's way of writing elements needs them declared first. */
  model(bindings: readonly Binding[]): string[] {
    const definitions = bindings.map((binding) => this.definition(binding));
    const elements = [...(this.state.likeZ3 ? this.written : [])].map(([name, value]) => {
      const { sort } = this.interpretation.values.datum(value);
      return `(declare-fun ${quoteSymbol(name)} () ${sort.name})`;
    });
    return elements.concat(definitions);
  }

  /** A function as z3 writes it under `:model.v2`. */
  arrows(binding: Binding): string {
    const { word, domain, range, body } = binding;
    if (domain.length === 0) return `${word.text} -> ${this.term(body)}`;
    const rows = this.interpretation.rows(binding).map(({ args, value }) => {
      return `  ${args.map((arg) => this.value(arg)).join(' ')} -> ${this.value(value)}\n`;
    });
    const usual = this.value(this.interpretation.supply.any(range));
    return `${word.text} -> {\n${rows.join('')}  else -> ${usual}\n}`;
  }

  /** A constant that has the abstract value of this name, or `NONE`. */
  constantFor(name: string): number {
    const value = this.written.get(name);
    if (value === undefined) return NONE;
    const constant = this.formulas.constant(this.interpretation.values.datum(value).sort);
    this.interpretation.fix(constant, value);
    return constant;
  }

  private definition(binding: Binding): string {
    const { word, domain, range, body } = binding;
    const parameters = domain.map((sort, i) => `(x!${i} ${sort.name})`).join(' ');
    const heading = `(define-fun ${quoteSymbol(word.text)} (${parameters}) ${range.name}`;
    if (domain.length === 0) return `${heading} ${this.term(body)})`;
    const cases = this.interpretation.rows(binding).map(({ args, value }) => {
      const tests = args.map((arg, i) => `(= x!${i} ${this.value(arg)})`);
      const test = tests.length === 1 ? tests[0] : `(and ${tests.join(' ')})`;
      return `\n    (ite ${test} ${this.value(value)}`;
    });
    const usual = this.value(this.interpretation.supply.any(range));
    return `${heading}${cases.join('')}${cases.length > 0 ? '\n    ' : ' '}${usual}${')'.repeat(cases.length)})`;
  }

  private value(root: number): string {
    const { values } = this.interpretation;
    const whole = values.fold(root, new Map<number, string | undefined>(), (value, parts) => {
      if (!parts.every((part) => part !== undefined)) return undefined;
      const text = this.spell(value, parts);
      return text.length > SHARING_LENGTH ? undefined : text;
    });
    if (whole !== undefined) return whole;
    const uses = new Map<number, number>();
    values.fold(root, new Map(), (value) => {
      for (const part of values.datum(value).parts) uses.set(part, (uses.get(part) ?? 0) + 1);
    });
    const lets: string[] = [];
    const body = values.fold<string>(root, new Map(), (value, parts) => {
      const text = this.spell(value, parts);
      if (parts.length === 0 || (uses.get(value) ?? 0) < 2) return text;
      return `a!${lets.push(`(let ((a!${lets.length + 1} ${text})) `)}`;
    });
    return `${lets.join('')}${body}${')'.repeat(lets.length)}`;
  }

  /** A value, given the texts of its parts. They are joined by `+`, which copies nothing. */
  private spell(value: number, parts: readonly string[]): string {
    const { sort, head } = this.interpretation.values.datum(value);
    if (sort === BOOL) return `${value === TRUE}`;
    if (sort.kind === 'bitvec' && !this.state.settings['pp.bv-literals']) {
      return `(_ bv${head} ${sort.width})`;
    }
    if (typeof head === 'string') return number(head, sort);
    if (sort.kind === 'array') {
      let text = `((as const ${sort.name}) ${parts[0]})`;
      for (let at = 1; at < parts.length; at += 2)
        text = `(store ${text} ${parts[at]} ${parts[at + 1]})`;
      return text;
    }
    if (sort.kind === 'datatype') {
      const name = this.constructorName(this.formulas.vocabulary.constructors(sort)[head]);
      return parts.length === 0
        ? name
        : `(${parts.reduce((text, part) => `${text} ${part}`, name)})`;
    }
    const bare = sort.name.replaceAll('|', '');
    const name = this.state.likeZ3 ? `${bare}!val!${head}` : `@${bare}_${head}`;
    if (!this.written.has(name)) this.written.set(name, value);
    return this.state.likeZ3 ? quoteSymbol(name) : `(as ${quoteSymbol(name)} ${sort.name})`;
  }

  /** A constructor needs its sort written out when its name and its arguments leave that open. */
  private constructorName({ name, index, range }: Constructor): string {
    const { parameters = [], variants = [] } = range.symbol.definition ?? {};
    const mentions = (sort: SortNode, parameter: SortNode): boolean =>
      sort === parameter || sort.args.some((arg) => mentions(arg, parameter));
    const { words } = this.state.syntax;
    const isClear =
      !words.all[words.number(name)].binding?.overloads &&
      parameters.every((one) => variants[index].fields.some(({ sort }) => mentions(sort, one)));
    return isClear ? quoteSymbol(name) : `(as ${quoteSymbol(name)} ${range.name})`;
  }
}
