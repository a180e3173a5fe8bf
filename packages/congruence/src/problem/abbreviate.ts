import { atom, compound, formatTerm, type Term } from '@equiv/terms';

const ELLIPSIS: Term = /* @__PURE__ */ atom('...');

/**
 * A term as text for people, with `...` for whatever lies beyond its `symbols` outermost symbols.
 * It costs no more than what it shows.
 *
 * @param symbols Default: 100.
 */
export function abbreviate(term: Term, symbols = 100): string {
  const top = [term];
  let left = symbols - 1;
  // Breadth first, over argument lists that are copies and so may be overwritten.
  const lists = [top];
  for (const list of lists) {
    for (const [i, item] of list.entries()) {
      if (item?.kind !== 'compound') continue;
      const args = item.args.slice(0, Math.max(left, 0));
      left -= args.length;
      if (args.length < item.args.length) args.push(ELLIPSIS);
      list[i] = compound(item.name, args);
      lists.push(args);
    }
  }
  return formatTerm(top[0], { spacing: 'next_argument', priority: 699 });
}
