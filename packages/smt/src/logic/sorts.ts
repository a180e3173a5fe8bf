/** A declared sort symbol, or a parameter of a sort's definition. */
export interface SortSymbol {
  /** As it is written in SMT-LIB. */
  readonly name: string;
  readonly arity: number;
}

/** A sort symbol applied to sorts. Equal sorts are the same object. */
export interface SortNode {
  /** As it is written in SMT-LIB. */
  readonly name: string;
  readonly symbol: SortSymbol;
  readonly args: readonly SortNode[];
}

/** A sort whose symbol is new, and takes no arguments. */
export function simpleSort(name: string): SortNode {
  return { name, symbol: { name, arity: 0 }, args: [] };
}

/** The sort of formulas, which has exactly two values. */
export const BOOL: SortNode = /* @__PURE__ */ simpleSort('Bool');
