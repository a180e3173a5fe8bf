import { TooLargeError } from '../limits.js';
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
import { LIST, quoteSymbol, type Syntax } from './syntax.js';
import { whyUnknown } from './unsupported.js';

/** A declared sort symbol, or a defined one, whose body may mention its parameters. */
export type SortMeaning = SortSymbol | { parameters: readonly SortNode[]; body: SortNode };

/** The sorts of theories. A script may declare any but `Bool`, and then means its own. */
const THEORY_SORTS: ReadonlyMap<string, SortMeaning> = new Map<string, SortMeaning>([
  ['Bool', { parameters: [], body: BOOL }],
  ['Int', { parameters: [], body: INT }],
  ['Real', { parameters: [], body: REAL }],
  ['Array', ARRAY],
]);

/** The sort symbols in scope. */
export class SortTable {
  /** What takes back each name, symbol and use that the script brought, oldest first. */
  readonly undos: (() => void)[] = [];
  /** The symbols, of sorts and of parameters, that have gone out of scope and are not yet freed. */
  readonly popped = new Set<SortSymbol>();

  constructor(
    private readonly syntax: Syntax,
    private readonly sorts: Sorts,
  ) {}

  declare(item: number, arity: number, kind: 'uninterpreted' | 'datatype'): SortSymbol {
    const symbol = { name: quoteSymbol(this.syntax.symbol(item)), arity, kind };
    this.undos.push(() => this.popped.add(symbol));
    this.add(item, arity > 0 ? symbol : { parameters: [], body: this.sorts.instance(symbol, []) });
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
      const sort = this.sorts.simple(name);
      parameters.set(name, sort);
      this.undos.push(() => this.popped.add(sort.symbol));
    }
    return parameters;
  }

  /** @param locals Names that stand for sorts without arguments, and hide any other meaning. */
  read(item: number, locals?: ReadonlyMap<string, SortNode>): SortNode {
    const word = locals || this.syntax.kind(item) === LIST ? undefined : this.syntax.name(item);
    if (word?.text === BOOL.name) return BOOL;
    if (word?.sort && 'body' in word.sort && !word.sort.parameters[0]) return word.sort.body;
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

  private resolve(item: number, locals?: ReadonlyMap<string, SortNode>): SortNode {
    const syntax: Syntax = this.syntax;
    const { sorts } = this;
    if (syntax.end(item) - item > MAX_SORT_LENGTH / 2) {
      syntax.fail(item, `this sort is longer than ${MAX_SORT_LENGTH} characters in full`);
    }
    const rest = syntax.kind(item) === LIST ? syntax.list(item, 'a sort', 2) : [];
    const head = rest.shift() ?? item;
    if (syntax.head(item) === '_') return this.indexed(item, rest);
    const name = syntax.symbol(head);
    const local = locals?.get(name);
    if (local && rest.length === 0) return local;
    const meaning = syntax.name(head).sort ?? THEORY_SORTS.get(name);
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
      const uses = sort.symbol.uses ?? new Set<SortNode>();
      if (!uses.has(sort)) this.undos.push(() => uses.delete(sort));
      sort.symbol.uses = uses.add(sort);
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

  private add(item: number, meaning: SortMeaning): void {
    const word = this.syntax.name(item);
    if (word.sort || word.text === BOOL.name) {
      this.syntax.fail(item, `the sort ${this.syntax.describe(item)} is already declared`);
    }
    word.sort = meaning;
    this.undos.push(() => Object.assign(word, { sort: undefined }));
  }
}
