// What the built-in predicates and functions do beside relating their arguments, as far as an
// optimization could be caught out by it. ../check/reach.ts finds which of these a program's goals have.

export type Effect =
  /** Changes a compound in place, so that it matters which terms are one and the same. */
  | 'mutates'
  /** Asks which of two variables comes first. */
  | 'compares'
  /** Puts terms in the standard order, in which variables go by their age. */
  | 'sorts'
  /** Lists the store. */
  | 'searches'
  /** Looks at a predicate's clauses. */
  | 'reflects'
  /** In arithmetic: has another value each time. */
  | 'varies';

const NAMES: Readonly<Record<Effect, string>> = {
  mutates: 'setarg nb_setarg',
  compares: '@< @> @=< @>= compare',
  sorts: 'sort msort keysort predsort setof list_to_ord_set max_member min_member',
  searches: 'find_chr_constraint current_chr_constraint chr_show_store',
  reflects: 'clause listing',
  varies: 'random random_float cputime realtime',
};

const BY_NAME: ReadonlyMap<string, Effect> = new Map(
  Object.entries(NAMES).flatMap(([effect, names]) =>
    names.split(' ').map((name) => [name, effect as Effect]),
  ),
);

export function effectOf(name: string): Effect | undefined {
  return BY_NAME.get(name);
}
