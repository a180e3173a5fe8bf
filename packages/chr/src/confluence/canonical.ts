// A key for a multiset of terms that is the same however its variables are named.
import type { Term } from '@equiv/terms';
import { namesOf } from '../syntax.js';
import { Beyond, keyOf } from './terms.js';

/** Symmetric stores make the search for the least key branch. This many steps end it. */
const MOST_STEPS = 20_000;

interface Item {
  readonly term: Term;
  /** The variables that may be renamed. */
  readonly names: readonly string[];
}

type Numbers = ReadonlyMap<string, number>;

/** Splits the items into groups that share no variable without a number. */
function components(items: readonly Item[], numbers: Numbers): Item[][] {
  const holders = new Map<string, Item[]>();
  for (const item of items) {
    for (const name of item.names) {
      if (!numbers.has(name)) holders.set(name, [...(holders.get(name) ?? []), item]);
    }
  }
  const left = new Set(items);
  const groups: Item[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const item of group) {
      left.delete(item);
      for (const name of item.names) for (const other of holders.get(name) ?? []) group.add(other);
    }
    groups.push([...group]);
  }
  return groups;
}

/** An item's text, once its new variables have been given the next numbers. */
function spelt(item: Item, numbers: Numbers): { item: Item; text: string; numbers: Numbers } {
  const fresh = item.names.filter((name) => !numbers.has(name));
  const more =
    fresh.length === 0
      ? numbers
      : new Map([...numbers, ...fresh.map((name, i) => [name, numbers.size + i] as const)]);
  const text = keyOf(item.term, (name) => (more.has(name) ? `_${more.get(name)}` : name));
  return { item, text, numbers: more };
}

/**
 * Equal for two arguments exactly if a renaming of variables makes `first` equal, and `rest` equal
 * as multisets.
 * @param isRigid tells the variables that keep their names
 * @throws Beyond if the terms are too symmetric to tell
 */
export function canonicalKey(
  first: Term,
  rest: readonly Term[],
  isRigid: (name: string) => boolean,
): string {
  let steps = 0;
  const itemOf = (term: Term): Item => ({
    term,
    names: [...namesOf([term])].filter((name) => !isRigid(name)),
  });
  const ofItems = (items: readonly Item[], numbers: Numbers): string =>
    components(items, numbers)
      .map((group) => ofComponent(group, numbers))
      .sort()
      .join();
  // Starts from the item with the least text, and tries each if there are several.
  const ofComponent = (group: readonly Item[], numbers: Numbers): string => {
    steps += group.length;
    if (steps > MOST_STEPS) throw new Beyond('a store is too large to compare');
    const starts = group.map((item) => spelt(item, numbers));
    if (group.length === 1) return starts[0].text;
    const least = starts.reduce((a, b) => (b.text < a.text ? b : a)).text;
    const distinct = new Map(
      starts.filter(({ text }) => text === least).map((s) => [s.item.names.join(), s]),
    );
    const keys = [...distinct.values()].map((start) =>
      ofItems(
        group.filter((item) => item !== start.item),
        start.numbers,
      ),
    );
    return `${least}{${keys.sort()[0]}}`;
  };
  const start = spelt(itemOf(first), new Map());
  return `${start.text};${ofItems(rest.map(itemOf), start.numbers)}`;
}
