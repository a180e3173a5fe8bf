import { NONE } from '@equiv/union-find/kernel';
import { FIELDS, type Formulas, SORT } from '../logic/formulas.js';
import { BOOL, INT, REAL, type SortNode } from '../logic/sorts.js';
import type { Constructor, Declaration } from '../logic/vocabulary.js';
import { CORE, type Connective, SYNONYMS } from './core-theory.js';
import { Expander } from './expander.js';
import { Literals } from './literals.js';
import { meaningsFor } from './overloads.js';
import type { Binding } from './signature.js';
import type { SortTable } from './sort-table.js';
import { brief, QUOTED, type Syntax } from './syntax.js';
import { whyUnknown } from './unsupported.js';
import type { Word } from './words.js';

/** The functions of theories, whose names a script may also declare for its own. */
const THEORY_NAMES = /^(?:select|store|[-/]|is-.*)$/s;
/** The indexed functions of datatypes. An update is spelt as z3 or as cvc5 spells it. */
const INDEXED_NAMES = /^(?:is|update-field|update)$/;

/**
 * Applies a name to terms: picks its meaning, checks the sorts, and expands a definition.
 * An application is an `item`, in which `head` names the function, and the stretch of `terms` from
 * `start` to `end` that holds the arguments.
 */
export class Applier {
  /** Gives the term for an abstract value of the model, or `NONE`, while those may be used. */
  abstractValue: ((name: string) => number) | undefined = undefined;
  readonly expander: Expander;
  readonly literals: Literals;
  /** Of the application in hand. */
  private item = 0;
  private start = 0;
  private end = 0;

  constructor(
    private readonly syntax: Syntax,
    private readonly formulas: Formulas,
    private readonly sorts: SortTable,
    /** The elaborator's stack of values. */
    private readonly terms: number[],
  ) {
    this.expander = new Expander(formulas);
    this.literals = new Literals(syntax, formulas, sorts);
  }

  /** @param word That of `head`, unless it is `(as NAME SORT)` or `(_ NAME ...)`. */
  apply(item: number, head: number, word: Word | undefined, start: number, end: number): number {
    this.item = item;
    this.start = start;
    this.end = end;
    if (!word) return this.applyQualified(head);
    const { local, connective, binding } = word;
    if (local === NONE && connective) return this.connect(head, connective);
    const isPlain = local === NONE && binding && !binding.overloads && binding.origin !== 'generic';
    return isPlain ? this.call(head, binding, binding.body) : this.resolve(head);
  }

  /** The term of an item as one of a sort, or a fault. */
  asSort(item: number, term: number, expected: SortNode): number {
    const sort = this.formulas.sort(term);
    const fitted = sort === expected ? term : this.literals.coerce(term, expected);
    if (fitted !== NONE) return fitted;
    const found = `${this.syntax.describe(item)} has sort ${brief(sort.name)}`;
    return this.syntax.fail(item, `${found}, but ${brief(expected.name)} is expected`);
  }

  /** Fails unless a function may mean something, so that it is blamed before its arguments are. */
  expectKnown(head: number): void {
    const { syntax } = this;
    if (syntax.head(head) === 'as') return;
    if (syntax.head(head) === '_') {
      const [, name] = syntax.list(head, '(_ NAME INDEX ...)', 3);
      if (!INDEXED_NAMES.test(syntax.text(name))) this.refuse(head);
      return;
    }
    const { text, local, binding, connective } = syntax.name(head);
    if (binding || connective || local !== NONE) return;
    if (!SYNONYMS.has(text) && !THEORY_NAMES.test(text)) this.refuse(head);
  }

  /** The constructor of a term's sort that has a name, if there is one. */
  constructorOf(term: number, name: string): Constructor | undefined {
    const { formulas } = this;
    return formulas.vocabulary.constructors(formulas.sort(term)).find((c) => c.name === name);
  }

  private applyQualified(head: number): number {
    const { syntax } = this;
    if (syntax.head(head) === '_') return this.applyIndexed(head);
    const [, name, sort] = syntax.list(head, '(as NAME SORT)', 3, 3);
    const range = this.sorts.read(sort);
    return this.asSort(name, this.resolve(name, range), range);
  }

  private connect(head: number, connective: Connective): number {
    const { formulas, terms, start, end } = this;
    const { nodes } = formulas;
    const { least, most } = connective;
    if (end - start < least || end - start > most) this.expectCount(head, least, most);
    const first = start + connective.formulas;
    const common = first < end ? nodes[(terms[first] >> 1) * FIELDS + SORT] : BOOL.id;
    for (let at = start; at < end; at++) {
      if (nodes[(terms[at] >> 1) * FIELDS + SORT] === (at < first ? BOOL.id : common)) continue;
      this.reconcile(first, formulas.sorts.all[common]);
      break;
    }
    return connective.build(formulas, terms, start, end);
  }

  /** Gives the arguments from `first` on one sort, and any before them the sort Bool, or fails. */
  private reconcile(first: number, sort: SortNode): void {
    const { start, end } = this;
    const hasReal = this.terms.slice(first, end).some((term) => this.formulas.sort(term) === REAL);
    const common = sort === INT && hasReal ? REAL : sort;
    for (let at = start; at < end; at++) this.fit(at, at < first ? BOOL : common);
  }

  private fit(at: number, sort: SortNode): void {
    const term = this.terms[at];
    const fitted = this.literals.coerce(term, sort);
    if (fitted !== NONE) this.terms[at] = fitted;
    else this.asSort(this.syntax.list(this.item, 'a term')[at - this.start + 1], term, sort);
  }

  private call(head: number, declaration: Declaration, body: number): number {
    const { formulas, terms, start, end } = this;
    const { domain } = declaration;
    const count = domain.length;
    if (end - start !== count) this.expectCount(head, count, count);
    for (let i = 0; i < count; i++) {
      const sort = formulas.nodes[(terms[start + i] >> 1) * FIELDS + SORT];
      if (sort !== domain[i].id) this.fit(start + i, domain[i]);
    }
    if (body === NONE) return formulas.apply(declaration, terms, start);
    return count === 0 ? body : this.expander.expand(body, terms.slice(start, end));
  }

  private resolve(head: number, range?: SortNode): number {
    const { text, local, binding, connective } = this.syntax.name(head);
    if (local !== NONE) {
      this.expectCount(head, 0, 0);
      return local;
    }
    if (connective) return this.connect(head, connective);
    const args = this.terms.slice(this.start, this.end);
    const chosen = binding
      ? this.choose(head, binding, args, range)
      : this.array(head, args, range);
    if (chosen) return this.call(head, chosen, (chosen as Binding).body ?? NONE);
    if (args.length === 0) {
      if (/^-\d/.test(text) && this.syntax.kind(head) !== QUOTED) return this.literals.read(head);
      const value = this.abstractValue?.(text) ?? NONE;
      return value === NONE ? this.refuse(head) : value;
    }
    const synonym = CORE.get(SYNONYMS.get(text) ?? '');
    if (synonym) return this.connect(head, synonym);
    const maker = text.startsWith('is-') && this.constructorOf(args[0], text.slice(3));
    if (maker && args.length === 1) return this.formulas.is(maker, args[0]);
    const number = this.literals.compute(text, args);
    return number === NONE ? this.refuse(head) : number;
  }

  private choose(head: number, newest: Binding, args: number[], range?: SortNode): Declaration {
    if (!newest.overloads && newest.origin !== 'generic') return newest;
    const { syntax, formulas } = this;
    const sorts = args.map((arg) => formulas.sort(arg));
    const fitting = meaningsFor(newest, { formulas, sorts, range });
    if (fitting.length === 1) return fitting[0];
    const name = syntax.describe(head);
    const isOpen = !range && args.length === 0 && newest.domain.length === 0;
    if (fitting.length === 0 && !isOpen)
      syntax.fail(head, `no declaration of ${name} has these sorts`);
    return syntax.fail(head, `${name} is ambiguous; write (as ${name} SORT)`);
  }

  /** The function of the theory of arrays that a name stands for, if it does. */
  private array(head: number, args: number[], range?: SortNode): Declaration | undefined {
    const { syntax, formulas } = this;
    const role = syntax.text(head);
    const isAccess = (role === 'select' || role === 'store') && args.length > 0;
    if (!isAccess && (role !== 'const' || !range)) return undefined;
    const sort = isAccess ? formulas.sort(args[0]) : (range as SortNode);
    if (sort.kind === 'array') return formulas.vocabulary.array(role, sort);
    return syntax.fail(head, `${role} needs an array, not the sort ${brief(sort.name)}`);
  }

  private applyIndexed(head: number): number {
    const { syntax, item, start } = this;
    if (item === head) {
      const literal = this.literals.indexed(item);
      return literal === NONE ? this.refuse(item) : literal;
    }
    const isTest = syntax.text(head + 2) === 'is';
    const usage = isTest ? '(_ is CONSTRUCTOR)' : '(_ update-field SELECTOR)';
    const [, , index] = syntax.list(head, usage, 3, 3);
    this.expectCount(head, isTest ? 1 : 2, isTest ? 1 : 2);
    const term = this.terms[start];
    // z3 may write the function with its sorts, as `(cons (Int List) List)`.
    const name = syntax.end(index) > index + 1 ? index + 1 : index;
    if (!isTest) return this.update(name);
    const maker = this.constructorOf(term, syntax.symbol(name));
    if (maker) return this.formulas.is(maker, term);
    const sort = brief(this.formulas.sort(term).name);
    return syntax.fail(name, `${syntax.describe(name)} is not a constructor of ${sort}`);
  }

  /** A term with another value in one field. If its constructor has no such field, it stays. */
  private update(name: number): number {
    const { syntax, formulas, terms, start } = this;
    const term = terms[start];
    const sort = formulas.sort(term);
    const { of, field, range } =
      formulas.vocabulary
        .constructors(sort)
        .flatMap(({ selectors }) => selectors)
        .find((selector) => selector.name === syntax.symbol(name)) ??
      syntax.fail(name, `${syntax.describe(name)} is not a field of ${brief(sort.name)}`);
    this.fit(start + 1, range);
    const updated = formulas.apply(of, formulas.fields(of, term).with(field, terms[start + 1]));
    return formulas.ite(formulas.is(of, term), updated, term);
  }

  private refuse(head: number): never {
    const { syntax } = this;
    const name = syntax.text(syntax.head(head) === '_' ? head + 2 : head);
    return syntax.fail(head, `${syntax.describe(head)} ${whyUnknown(name)}`);
  }

  private expectCount(head: number, least: number, most: number): void {
    const count = this.end - this.start;
    if (count >= least && count <= most) return;
    const wanted = `${most > least ? 'at least ' : ''}${least} argument${least === 1 ? '' : 's'}`;
    this.syntax.fail(head, `${this.syntax.describe(head)} takes ${wanted}, not ${count}`);
  }
}
