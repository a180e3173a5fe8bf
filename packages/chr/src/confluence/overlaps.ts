import type { Term } from '@equiv/terms';
import { canonicalKey } from './canonical.js';
import { make } from './goals.js';
import type { Firing } from './machine.js';
import { onSide, type Prepared } from './rules.js';
import { Beyond, type Bindings, keyOf, substitute, unify } from './terms.js';

/** The most ways to share heads that are tried for two rules. */
const MOST_WAYS = 20_000;
/** Two like pairs with more constraints than this, before and after, may be counted apart. */
const EXACT_UP_TO = 20;

/** The smallest store in which two rules compete: they share some constraints, and remove one. */
export interface Overlap {
  /** The heads of the first rule, then those that only the second has. `bindings` applies to all. */
  readonly constraints: readonly Term[];
  readonly firings: readonly [Firing, Firing];
  /** What makes the shared heads equal. */
  readonly bindings: Bindings;
  /** Both guards, and what the declarations promise. */
  readonly condition: Term;
}

/** @param shared for each head of the second rule, the head of the first that it is, or -1 */
export function overlapOf(
  first: Prepared,
  second: Prepared,
  shared: readonly number[],
  bindings: Bindings,
): Overlap {
  const constraints = [...first.sides[0]];
  const ids = shared.map((i, j) => (i >= 0 ? i : constraints.push(second.sides[1][j]) - 1));
  const tests = [first, second].flatMap(({ declared, guard }, i) =>
    [declared, guard].map((test) => onSide(test, i + 1)),
  );
  return {
    constraints,
    firings: [
      { rule: first, ids: [...first.heads.keys()] },
      { rule: second, ids },
    ],
    bindings,
    condition: make('and', ...tests),
  };
}

/**
 * A key that two overlaps of the same rules share if they are the same pair of states: if they
 * differ only in which of two like heads took which constraint, or are mirror images.
 */
export function pairKey({ constraints, firings, bindings }: Overlap): string {
  const keyWith = (tags: readonly string[]): string => {
    const sides = firings.flatMap(({ rule, ids }, i) => [
      ...constraints
        .filter((_, id) => !rule.removed[ids.indexOf(id)])
        .map((term) => make(tags[i], make('kept', term))),
      make(tags[i], make('runs', onSide(rule.guard, i + 1), onSide(rule.body, i + 1))),
    ]);
    const all = [...constraints.map((term) => make('before', term)), ...sides];
    return canonicalKey(
      make(''),
      all.map((term) => substitute(term, bindings)),
      () => false,
      EXACT_UP_TO,
    );
  };
  const key = keyWith(['first', 'second']);
  return firings[0].rule === firings[1].rule ? [key, keyWith(['second', 'first'])].sort()[0] : key;
}

/**
 * Whether a rule's overlap with itself is to be left out: it is one firing twice, or the mirror
 * image of an overlap that is kept.
 */
function isRedundant(shared: readonly number[]): boolean {
  const mirror = shared.map((_, i) => shared.indexOf(i));
  const differing = shared.findIndex((head, i) => head !== mirror[i]);
  return differing < 0
    ? shared.every((head, i) => head === i)
    : shared[differing] < mirror[differing];
}

function mayUnify(a: Term, b: Term): boolean {
  if (a.kind === 'variable' || b.kind === 'variable') return true;
  if (a.kind !== 'compound' || b.kind !== 'compound')
    return a.kind === b.kind && keyOf(a) === keyOf(b);
  const isAlike = a.name === b.name && a.args.length === b.args.length;
  return isAlike && a.args.every((arg, i) => mayUnify(arg, b.args[i]));
}

/** False only if the rules have no overlap. It is quick, since every two rules are tried. */
export function mayOverlap(first: Prepared, second: Prepared): boolean {
  if (first.propagates && second.propagates) return false;
  return first.heads.some((a) => second.heads.some((b) => mayUnify(a, b)));
}

/**
 * Every overlap of two rules. Two firings that remove nothing that the other needs can be made in
 * either order, so they are none.
 * @throws Beyond if there are too many
 */
export function* overlaps(first: Prepared, second: Prepared): Generator<Overlap> {
  const lefts = first.sides[0];
  const rights = second.sides[1];
  let ways = 0;

  function* extend(shared: readonly number[], bindings: Bindings): Generator<Overlap> {
    const j = shared.length;
    if (++ways > MOST_WAYS) throw new Beyond('the heads overlap in too many ways');
    if (j === rights.length) {
      const competes = shared.some((i, k) => i >= 0 && (first.removed[i] || second.removed[k]));
      if (!competes || (first === second && isRedundant(shared))) return;
      yield overlapOf(first, second, shared, bindings);
      return;
    }
    for (const [i, left] of lefts.entries()) {
      if (first.ids[i] !== second.ids[j] || shared.includes(i)) continue;
      const more = new Map(bindings);
      if (unify(left, rights[j], more)) yield* extend([...shared, i], more);
    }
    yield* extend([...shared, -1], bindings);
  }
  yield* extend([], new Map());
}
