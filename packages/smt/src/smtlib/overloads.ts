import type { Formulas } from '../logic/formulas.js';
import { INT, REAL, type SortNode } from '../logic/sorts.js';
import type { Constructor, Declaration, Selector } from '../logic/vocabulary.js';
import { type Binding, takes } from './signature.js';

/** An application whose meaning is sought. */
interface Use {
  readonly formulas: Formulas;
  /** Of its arguments, and of its result if that is given. */
  readonly sorts: readonly SortNode[];
  readonly range: SortNode | undefined;
}

type Found = Map<SortNode, SortNode | undefined>;

/** Whether `pattern` becomes `sort` for some values of the parameters, which go in `found`. */
function fits(pattern: SortNode, sort: SortNode, found: Found): boolean {
  if (found.has(pattern)) {
    found.set(pattern, found.get(pattern) ?? sort);
    return found.get(pattern) === sort;
  }
  if (pattern.symbol !== sort.symbol) return false;
  return pattern.args.every((arg, i) => fits(arg, sort.args[i], found));
}

/** The instances of a generic constructor or selector that arguments of these sorts may call for. */
function instances(binding: Binding, { formulas, sorts, range }: Use): Declaration[] {
  const generic = formulas.vocabulary.meaning(binding.operator) as Constructor | Selector;
  const maker = generic.role === 'selector' ? generic.of : generic;
  const { symbol, args: parameters } = maker.range;
  const found: Found = new Map(parameters.map((sort) => [sort, undefined]));
  if (sorts.length !== generic.domain.length) return [];
  if (range) fits(generic.range, range, found);
  // An integer may yet serve as a real, so it has the last say.
  for (const last of [false, true]) {
    for (const [i, sort] of sorts.entries()) {
      if ((sort === INT) === last) fits(generic.domain[i], sort, found);
    }
  }
  const args = [...found.values()];
  // As in z3, what the arguments leave open is settled if the script has only one such sort.
  const datatypes = args.every((arg) => arg !== undefined)
    ? [formulas.sorts.instance(symbol, args)]
    : [...(symbol.uses ?? [])];
  return datatypes.map((sort) => {
    const instance = formulas.vocabulary.constructors(sort)[maker.index];
    return generic.role === 'selector' ? instance.selectors[generic.field] : instance;
  });
}

/** The meanings of a name that take arguments of these sorts, and give `range` if it is asked for. */
export function meaningsFor(newest: Binding, use: Use): Declaration[] {
  const { sorts, range } = use;
  let all: Declaration[] = [];
  for (let next: Binding | undefined = newest; next; next = next.overloads) {
    if (next.origin !== 'generic') all.push(next);
    else all.push(...instances(next, use));
  }
  if (range) all = all.filter((meaning) => meaning.range === range);
  const exact = all.filter((meaning) => takes(meaning, sorts));
  if (exact.length > 0) return exact;
  const serves = (sort: SortNode, i: number): boolean =>
    sort === sorts[i] || (sort === REAL && sorts[i] === INT);
  return all.filter(({ domain }) => domain.length === sorts.length && domain.every(serves));
}
