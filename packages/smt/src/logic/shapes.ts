import { TooLargeError } from '../limits.js';
import type { SortNode, SortSymbol, Sorts } from './sorts.js';

/** The most sorts that the values of one sort may be built from. It bounds recursion too. */
const MAX_REACH = 1000;
/** Bit-vectors this wide have more values than a solver has terms. */
const PLENTIFUL_WIDTH = 30;

/** What is known of the values of a sort. */
export interface Shape {
  /** How many there are, or `Infinity`. An uninterpreted sort is taken to be infinite. */
  readonly size: number;
  /** Whether a value unlike any in use can always be had, whatever the problem. */
  readonly plentiful: boolean;
  /** Whether they are all literals or constructors without fields, of which no two are equal. */
  readonly atomic: boolean;
  /** The sorts that its values are built from, itself included. Their number ranks the sorts. */
  readonly reach: ReadonlySet<SortNode>;
}

/** Works out the shapes of sorts, and whether datatypes make sense. */
export class Shapes {
  constructor(private readonly sorts: Sorts) {}

  of(sort: SortNode): Shape {
    if (sort.known.shape) return sort.known.shape;
    const reach = this.reach(sort);
    const atomic = sort.kind !== 'uninterpreted' && sort.kind !== 'bool' && reach.size === 1;
    const { size, plentiful } = this.count(sort);
    sort.known.shape = { size, plentiful, atomic: atomic && !this.isRecursive(sort), reach };
    return sort.known.shape;
  }

  /** The index of a constructor that builds a datatype's value from simpler ones, if any does. */
  base(sort: SortNode): number | undefined {
    const { sorts } = this;
    if (sort.known.base !== undefined) return sort.known.base;
    const isBuilt = (part: SortNode): boolean =>
      part.kind === 'datatype' ? part.known.base !== undefined : sorts.parts(part).every(isBuilt);
    let open = [...this.reach(sort)].filter((part) => !isBuilt(part)).reverse();
    for (let before = Infinity; open.length < before; ) {
      before = open.length;
      open = open.filter((part) => {
        const variants = sorts.variants(part);
        const ready = variants.filter(({ fields }) => fields.every((field) => isBuilt(field.sort)));
        if (ready.length === 0) return true;
        const fewest = ready.reduce((a, b) => (b.fields.length < a.fields.length ? b : a));
        part.known.base = variants.indexOf(fewest);
        return false;
      });
    }
    return sort.known.base;
  }

  /** What is wrong with one of some datatypes that were declared together, if anything. */
  fault(symbol: SortSymbol, group: readonly SortSymbol[]): string | undefined {
    const grows = (member: SortSymbol): boolean => {
      const { parameters = [], variants = [] } = member.definition ?? {};
      const isOpen = (sort: SortNode): boolean =>
        parameters.includes(sort) || sort.args.some(isOpen);
      const wraps = (sort: SortNode): boolean =>
        sort.args.some(wraps) ||
        (group.includes(sort.symbol) && sort.args.some((arg) => arg.args.some(isOpen)));
      return variants.some(({ fields }) => fields.some((field) => wraps(field.sort)));
    };
    if (group.some((member) => member.arity > 0 && grows(member))) {
      return 'recurs with ever larger arguments, which is not supported';
    }
    const sort = this.sorts.instance(symbol, symbol.definition?.parameters ?? []);
    for (const part of this.reach(sort)) {
      if (part.kind === 'array' && this.isRecursive(part)) {
        return 'recurs through an array, which is not supported';
      }
    }
    return this.base(sort) === undefined ? 'has no finite value' : undefined;
  }

  private reach(sort: SortNode): ReadonlySet<SortNode> {
    if (sort.known.reach) return sort.known.reach;
    const reach = new Set([sort]);
    for (const next of reach) {
      for (const part of this.sorts.parts(next)) reach.add(part);
      if (reach.size > MAX_REACH) {
        throw new TooLargeError(`a sort is built from more than ${MAX_REACH} others`);
      }
    }
    sort.known.reach = reach;
    return reach;
  }

  private isRecursive(sort: SortNode): boolean {
    return this.sorts.parts(sort).some((part) => this.reach(part).has(sort));
  }

  private count(sort: SortNode): Pick<Shape, 'size' | 'plentiful'> {
    if (sort.kind === 'bool') return { size: 2, plentiful: false };
    if (sort.kind === 'bitvec') {
      return { size: 2 ** sort.width, plentiful: sort.width >= PLENTIFUL_WIDTH };
    }
    if (sort.kind === 'array') {
      const [index, element] = sort.args.map((arg) => this.of(arg));
      if (element.size === 1) return { size: 1, plentiful: false };
      return { size: element.size ** index.size, plentiful: index.plentiful || element.plentiful };
    }
    if (sort.kind !== 'datatype' || this.isRecursive(sort)) {
      return { size: Infinity, plentiful: true };
    }
    let size = 0;
    let plentiful = false;
    for (const { fields } of this.sorts.variants(sort)) {
      let product = 1;
      for (const field of fields) {
        const shape = this.of(field.sort);
        product *= shape.size;
        plentiful ||= shape.plentiful;
      }
      size += product;
    }
    return { size, plentiful };
  }
}
