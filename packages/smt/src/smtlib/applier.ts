import { NONE } from '@equiv/congruence/engine';
import type { Formulas } from '../logic/formulas.js';
import { BOOL, type SortNode } from '../logic/sorts.js';
import { type Builtin, SYNONYMS } from './core-theory.js';
import { Expander } from './expander.js';
import { type Binding, type Signature, takes } from './signature.js';
import { brief, type Syntax } from './syntax.js';

const OTHER_THEORIES = /^(?:[-+*/]|[<>]=?|div|mod|abs|to_real|to_int|select|store|concat|bv\w+)$/;

/** Applies a name to terms: picks its meaning, checks the sorts, and expands a definition. */
export class Applier {
  /** Gives the term for an abstract value of the model, or `NONE`, while those may be used. */
  abstractValue: ((name: string) => number) | undefined;
  readonly expander: Expander;

  constructor(
    private readonly syntax: Syntax,
    private readonly formulas: Formulas,
    private readonly signature: Signature,
  ) {
    this.expander = new Expander(formulas);
  }

  /**
   * @param item The whole application, for messages.
   * @param head The symbol.
   * @param range The sort that `as` asks for.
   */
  apply(item: number, head: number, args: number[], range?: SortNode): number {
    const term = this.resolve(item, head, args, range);
    if (range) this.expectSort(head, term, range);
    return term;
  }

  expectSort(item: number, term: number, expected: SortNode): void {
    const sort = this.formulas.sort(term);
    if (sort === expected) return;
    const found = `${this.syntax.describe(item)} has sort ${brief(sort.name)}`;
    this.syntax.fail(item, `${found}, but ${brief(expected.name)} is expected`);
  }

  private resolve(item: number, head: number, args: number[], range?: SortNode): number {
    const { syntax, signature } = this;
    const { local, binding, builtin } = signature.at(head);
    if (local !== NONE) {
      this.expectCount(head, args, 0, 0);
      return local;
    }
    if (builtin) return this.applyBuiltin(item, head, builtin, args);
    if (binding) {
      const chosen = binding.overloads ? this.choose(head, binding, args, range) : binding;
      return this.applyBinding(item, head, chosen, args);
    }
    const text = syntax.text(head);
    const synonym = args.length > 0 && signature.name(SYNONYMS.get(text) ?? text).builtin;
    if (synonym) return this.applyBuiltin(item, head, synonym, args);
    const value = args.length === 0 ? (this.abstractValue?.(text) ?? NONE) : NONE;
    return value === NONE ? this.refuse(head) : value;
  }

  /** Fails unless a name means something, so that it is blamed before its arguments are. */
  expectKnown(head: number): void {
    const { local, binding, builtin } = this.signature.at(head);
    if (builtin || binding || local !== NONE) return;
    if (!SYNONYMS.has(this.syntax.text(head))) this.refuse(head);
  }

  private refuse(head: number): never {
    const { syntax } = this;
    const fault = OTHER_THEORIES.test(syntax.text(head)) ? 'outside QF_UF' : 'not declared';
    return syntax.fail(head, `${syntax.describe(head)} is ${fault}`);
  }

  private applyBuiltin(item: number, head: number, builtin: Builtin, args: number[]): number {
    const { formulas } = this;
    this.expectCount(head, args, builtin.least, builtin.most);
    const first = builtin.takes === 'choice' ? 1 : 0;
    const common = builtin.takes === 'formulas' ? BOOL : formulas.sort(args[first]);
    for (let i = 0; i < args.length; i++) {
      this.expectArgument(item, args, i, i < first ? BOOL : common);
    }
    return builtin.build(formulas, args);
  }

  private applyBinding(item: number, head: number, binding: Binding, args: number[]): number {
    const { domain, body } = binding;
    this.expectCount(head, args, domain.length, domain.length);
    if (args.length === 0) return body;
    for (let i = 0; i < args.length; i++) this.expectArgument(item, args, i, domain[i]);
    return body === NONE ? this.formulas.apply(binding, args) : this.expander.expand(body, args);
  }

  private choose(head: number, newest: Binding, args: number[], range?: SortNode): Binding {
    const { syntax } = this;
    const sorts = args.map((arg) => this.formulas.sort(arg));
    const fitting: Binding[] = [];
    for (let next: Binding | undefined = newest; next; next = next.overloads) {
      if (takes(next, sorts) && next.range === (range ?? next.range)) fitting.push(next);
    }
    if (fitting.length === 1) return fitting[0];
    const name = syntax.describe(head);
    if (fitting.length === 0) syntax.fail(head, `no declaration of ${name} has these sorts`);
    return syntax.fail(head, `${name} is ambiguous; write (as ${name} SORT)`);
  }

  private expectArgument(item: number, args: number[], index: number, sort: SortNode): void {
    if (this.formulas.sort(args[index]) === sort) return;
    this.expectSort(this.syntax.list(item, 'a term')[index + 1], args[index], sort);
  }

  private expectCount(head: number, args: number[], least: number, most: number): void {
    if (args.length >= least && args.length <= most) return;
    const count = `${most > least ? 'at least ' : ''}${least} argument${least === 1 ? '' : 's'}`;
    this.syntax.fail(head, `${this.syntax.describe(head)} takes ${count}, not ${args.length}`);
  }
}
