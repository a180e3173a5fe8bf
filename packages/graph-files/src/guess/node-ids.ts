import { attributesOf, field, ID_NAMES, idText, isObject } from '../json-items.js';
import { plainInteger } from '../node-table.js';

/** The members that are ids by convention, so that edges are taken to mean them even if some fail to. */
const CERTAIN_ID_NAMES = ID_NAMES.slice(0, 5);

/** How edges refer to nodes. */
export interface Naming {
  /** Each listed node's key. */
  readonly keys: readonly (string | undefined)[];
  /** The member that the keys are from. */
  readonly member?: string | undefined;
  readonly byPosition: boolean;
  readonly note?: string | undefined;
}

/** Tells whether the ends of edges are ids, and which member holds them, or positions in the list. */
export function guessNaming(nodes: readonly unknown[], ends: readonly unknown[]): Naming {
  const idsUnder = (name: string): (string | undefined)[] =>
    nodes.map((node) => idText(isObject(node) ? field(node, name) : node));
  const distinctEnds = [...new Set(ends)];
  const used = new Set(distinctEnds.map(idText));
  used.delete(undefined);
  const covers = (keys: readonly (string | undefined)[]): boolean => {
    const known = new Set(keys);
    return [...used].every((end) => known.has(end));
  };
  const isPosition = (end = ''): boolean => plainInteger(end) >= 0 && Number(end) < nodes.length;
  const mayBePositions = [...used].every(isPosition);
  const allNumbers = distinctEnds.every((end) => typeof end !== 'string');

  const first = nodes.find(isObject) ?? {};
  const isPresent = (name: string): boolean =>
    nodes.some((node) => field(node, name) !== undefined);
  const usual = ID_NAMES.find(isPresent);
  const keys = idsUnder(usual ?? 'id');
  const hasIds = CERTAIN_ID_NAMES.includes(usual ?? '') || !nodes.some(isObject);
  if (covers(keys) && (hasIds || !allNumbers || !mayBePositions)) {
    return { keys, member: usual, byPosition: false };
  }

  if (mayBePositions && (allNumbers || !hasIds)) {
    const distinct = !keys.includes(undefined) && new Set(keys).size === keys.length;
    return {
      keys: distinct ? keys : nodes.map((_, position) => String(position)),
      member: distinct && hasIds ? usual : undefined,
      byPosition: true,
      note: hasIds
        ? 'edges do not match the ids of nodes, so their ends were read as positions from 0'
        : undefined,
    };
  }

  const names = ID_NAMES.filter(isPresent);
  for (const name of new Set([...names, ...attributesOf(first).map(([name]) => name)])) {
    const others = idsUnder(name);
    if (covers(others) && !others.includes(undefined) && new Set(others).size === others.length) {
      return { keys: others, member: name, byPosition: false };
    }
  }
  // With no ids, numbers can only be positions, and one that is out of range is a fault.
  if (!hasIds && allNumbers) return { keys: nodes.map((_, i) => String(i)), byPosition: true };
  // Some ends name no listed node, so the member that most of them name is meant.
  const matches = (name: string): number =>
    [...new Set(idsUnder(name))].filter((key) => used.has(key)).length;
  const complete = names.filter((name) => name === usual || !idsUnder(name).includes(undefined));
  const best = complete.sort((a, b) => matches(b) - matches(a)).at(0);
  return { keys: idsUnder(best ?? 'id'), member: best, byPosition: false };
}
