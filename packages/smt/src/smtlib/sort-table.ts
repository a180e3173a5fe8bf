import { BOOL, type SortNode, type SortSymbol, simpleSort } from '../logic/sorts.js';
import { LIST, quoteSymbol, type Syntax } from './syntax.js';

/** The longest that a sort with arguments may be when written out. It bounds recursion too. */
const MAX_SORT_LENGTH = 4000;
const OTHER_THEORIES = /^(?:Int|Real|Array|String|RegLan|Seq|RoundingMode|Float\d+)$/;

/** A declared sort symbol, or a defined one, whose body may mention its parameters. */
type Meaning = SortSymbol | { readonly parameters: readonly SortNode[]; readonly body: SortNode };

/** The sort symbols in scope, and the sorts made from them. */
export class SortTable {
  /** The names in `meanings` that the script brought, oldest first. */
  readonly names: string[] = [];
  private readonly meanings = new Map<string, Meaning | undefined>([
    ['Bool', { parameters: [], body: BOOL }],
  ]);
  /** By symbol, then by the numbers of the arguments. */
  private readonly instances = new WeakMap<SortSymbol, Map<string, SortNode>>();
  private readonly numbers = new Map<SortNode, number>();

  constructor(private readonly syntax: Syntax) {}

  declare(item: number, arity: number): void {
    const name = quoteSymbol(this.syntax.symbol(item));
    this.add(item, arity === 0 ? { parameters: [], body: simpleSort(name) } : { name, arity });
  }

  define(item: number, parameterItems: readonly number[], body: number): void {
    const parameters = new Map<string, SortNode>();
    for (const parameter of parameterItems) {
      const name = this.syntax.symbol(parameter);
      if (parameters.has(name)) this.syntax.fail(parameter, `the parameter ${name} is repeated`);
      parameters.set(name, simpleSort(name));
    }
    this.add(item, { parameters: [...parameters.values()], body: this.read(body, parameters) });
  }

  /** Forgets all but the first `count` names. */
  truncate(count: number): void {
    for (const name of this.names.splice(count)) this.meanings.set(name, undefined);
  }

  read(item: number, parameters?: ReadonlyMap<string, SortNode>): SortNode {
    const syntax: Syntax = this.syntax;
    if (syntax.end(item) - item > MAX_SORT_LENGTH / 2) this.refuseLength(item);
    if (syntax.head(item) === '_')
      syntax.fail(item, `the sort ${syntax.describe(item)} is outside QF_UF`);
    const [head, ...rest] = syntax.kind(item) === LIST ? syntax.list(item, 'a sort', 2) : [item];
    const name = syntax.symbol(head);
    const parameter = parameters?.get(name);
    const meaning = parameter ? { parameters: [], body: parameter } : this.meanings.get(name);
    if (!meaning) {
      const fault = OTHER_THEORIES.test(name) ? 'outside QF_UF' : 'not declared';
      syntax.fail(head, `the sort ${syntax.describe(head)} is ${fault}`);
    }
    const arity = 'body' in meaning ? meaning.parameters.length : meaning.arity;
    if (rest.length !== arity) {
      syntax.fail(item, `the sort ${syntax.describe(head)} has arity ${arity}, not ${rest.length}`);
    }
    const args = rest.map((arg) => this.read(arg, parameters));
    if (!('body' in meaning)) return this.instance(item, meaning, args);
    if (arity === 0) return meaning.body;
    const substitute = (sort: SortNode): SortNode =>
      sort.args.length === 0
        ? (args[meaning.parameters.indexOf(sort)] ?? sort)
        : this.instance(item, sort.symbol, sort.args.map(substitute));
    return substitute(meaning.body);
  }

  private add(item: number, meaning: Meaning): void {
    const name = this.syntax.symbol(item);
    if (this.meanings.get(name)) {
      this.syntax.fail(item, `the sort ${this.syntax.describe(item)} is already declared`);
    }
    this.meanings.set(name, meaning);
    this.names.push(name);
  }

  private instance(item: number, symbol: SortSymbol, args: readonly SortNode[]): SortNode {
    const { numbers } = this;
    for (const arg of args) if (!numbers.has(arg)) numbers.set(arg, numbers.size);
    const key = args.map((arg) => numbers.get(arg)).join();
    const instances = this.instances.get(symbol) ?? new Map<string, SortNode>();
    const known = instances.get(key);
    if (known) return known;
    const name = `(${symbol.name} ${args.map((arg) => arg.name).join(' ')})`;
    if (name.length > MAX_SORT_LENGTH) this.refuseLength(item);
    const sort = { name, symbol, args };
    this.instances.set(symbol, instances.set(key, sort));
    return sort;
  }

  private refuseLength(item: number): never {
    return this.syntax.fail(item, `this sort is longer than ${MAX_SORT_LENGTH} characters in full`);
  }
}
