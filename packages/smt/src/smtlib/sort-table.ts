import {
  ARRAY,
  BOOL,
  INT,
  MAX_SORT_LENGTH,
  MAX_WIDTH,
  REAL,
  type SortNode,
  type SortSymbol,
  type Sorts,
} from '../logic/sorts.js';
import { TooLargeError } from '../support/limits.js';
import { LIST, quoteSymbol, type Syntax } from './syntax.js';
import { whyUnknown } from './unsupported.js';

/** A declared sort symbol, or a defined one, whose body may mention its parameters. */
type Meaning = SortSymbol | { readonly parameters: readonly SortNode[]; readonly body: SortNode };

/** The sorts of theories. A script that declares one of these names means its own. */
const THEORY_SORTS: ReadonlyMap<string, Meaning> = new Map<string, Meaning>([
  ['Int', { parameters: [], body: INT }],
  ['Real', { parameters: [], body: REAL }],
  ['Array', ARRAY],
]);

/** The sort symbols in scope. */
export class SortTable {
  /** The names in `meanings` that the script brought, oldest first. */
  readonly names: string[] = [];
  /** By datatype with parameters: the sorts that the script has made of it. */
  readonly uses = new Map<SortSymbol, Set<SortNode>>();
  private readonly meanings = new Map<string, Meaning | undefined>([
    ['Bool', { parameters: [], body: BOOL }],
  ]);

  constructor(
    private readonly syntax: Syntax,
    private readonly sorts: Sorts,
  ) {}

  declare(item: number, arity: number, kind: 'uninterpreted' | 'datatype'): SortSymbol {
    const symbol = { name: quoteSymbol(this.syntax.symbol(item)), arity, kind };
    this.add(
      item,
      arity === 0 ? { parameters: [], body: this.sorts.instance(symbol, []) } : symbol,
    );
    return symbol;
  }

  define(item: number, parameterItems: readonly number[], body: number): void {
    const parameters = this.parameters(parameterItems);
    this.add(item, { parameters: [...parameters.values()], body: this.read(body, parameters) });
  }

  /** New sorts for the parameters of a definition, by name. */
  parameters(items: readonly number[]): Map<string, SortNode> {
    const parameters = new Map<string, SortNode>();
    for (const item of items) {
      const name = this.syntax.symbol(item);
      if (parameters.has(name)) this.syntax.fail(item, `the parameter ${name} is repeated`);
      parameters.set(name, this.sorts.simple(name));
    }
    return parameters;
  }

  /** Forgets all but the first `count` names. */
  truncate(count: number): void {
    while (this.names.length > count) this.meanings.set(this.names.pop() as string, undefined);
  }

  /** @param locals Names that stand for sorts without arguments, and hide any other meaning. */
  read(item: number, locals?: ReadonlyMap<string, SortNode>): SortNode {
    const plain = locals || this.syntax.kind(item) === LIST ? undefined : this.plain(item);
    if (plain) return plain;
    try {
      return this.resolve(item, locals);
    } catch (error) {
      throw error instanceof TooLargeError ? this.syntax.error(item, error.message) : error;
    }
  }

  bitVector(item: number, width: number): SortNode {
    if (width >= 1 && width <= MAX_WIDTH) return this.sorts.bitVector(width);
    return this.syntax.fail(item, `a bit-vector has from 1 to ${MAX_WIDTH} bits, not ${width}`);
  }

  private plain(item: number): SortNode | undefined {
    const meaning = this.meanings.get(this.syntax.name(item).text);
    return meaning && 'body' in meaning && meaning.parameters.length === 0
      ? meaning.body
      : undefined;
  }

  private resolve(item: number, locals?: ReadonlyMap<string, SortNode>): SortNode {
    const syntax: Syntax = this.syntax;
    const { sorts } = this;
    if (syntax.end(item) - item > MAX_SORT_LENGTH / 2) {
      syntax.fail(item, `this sort is longer than ${MAX_SORT_LENGTH} characters in full`);
    }
    const [head, ...rest] = syntax.kind(item) === LIST ? syntax.list(item, 'a sort', 2) : [item];
    if (syntax.head(item) === '_') return this.indexed(item, rest);
    const name = syntax.symbol(head);
    const local = locals?.get(name);
    if (local && rest.length === 0) return local;
    const meaning = this.meanings.get(name) ?? THEORY_SORTS.get(name);
    if (!meaning) syntax.fail(head, `the sort ${syntax.describe(head)} ${whyUnknown(name)}`);
    const arity = 'body' in meaning ? meaning.parameters.length : meaning.arity;
    if (rest.length !== arity) {
      syntax.fail(item, `the sort ${syntax.describe(head)} has arity ${arity}, not ${rest.length}`);
    }
    const args = rest.map((arg) => this.resolve(arg, locals));
    const sort =
      'body' in meaning
        ? sorts.substitute(meaning.body, meaning.parameters, args)
        : sorts.instance(meaning, args);
    if (sort.kind === 'datatype' && sort.args.length > 0 && !locals?.size) {
      this.uses.set(sort.symbol, (this.uses.get(sort.symbol) ?? new Set<SortNode>()).add(sort));
    }
    return sort;
  }

  private indexed(item: number, [name, ...indexes]: readonly number[]): SortNode {
    const { syntax } = this;
    const text = syntax.symbol(name);
    if (text !== 'BitVec')
      syntax.fail(item, `the sort ${syntax.describe(item)} ${whyUnknown(text)}`);
    if (indexes.length !== 1) syntax.fail(item, 'expected (_ BitVec WIDTH)');
    return this.bitVector(indexes[0], syntax.numeral(indexes[0]));
  }

  private add(item: number, meaning: Meaning): void {
    const name = this.syntax.symbol(item);
    if (this.meanings.get(name)) {
      this.syntax.fail(item, `the sort ${this.syntax.describe(item)} is already declared`);
    }
    this.meanings.set(name, meaning);
    this.names.push(name);
  }
}
