// The list predicates that are better written in TypeScript. The rest are in the library.

import type { Outcome } from '../../runtime/machine/frames.js';
import { eachItem } from '../../runtime/machine/search.js';
import { compare } from '../../runtime/terms/compare.js';
import { clash, same } from '../../runtime/terms/equality.js';
import {
  domainError,
  existenceError,
  refuse,
  resourceError,
  typeError,
} from '../../runtime/terms/faults.js';
import {
  Cons,
  deref,
  hasShape,
  list,
  nil,
  type Struct,
  struct,
  type Term,
  unroll,
  Var,
} from '../../runtime/terms/terms.js';
import { variablesOf } from '../../runtime/terms/walk.js';
import { type Builtins, control, solve } from '../builtin.js';
import {
  expectAtom,
  expectCompound,
  expectList,
  expectNatural,
  freshVariables,
} from '../expect.js';
import type { Host } from '../host.js';

const DIRECTIONS = new Map([
  ['@<', { sign: 1, unique: true }],
  ['@=<', { sign: 1, unique: false }],
  ['@>', { sign: -1, unique: true }],
  ['@>=', { sign: -1, unique: false }],
]);

function sorted(items: Term, direction: string, keyOf = (item: Term): Term => item): Term {
  const order = DIRECTIONS.get(direction);
  if (!order) throw domainError('order', direction);
  const keyed = expectList(items).map((item) => ({ item, key: keyOf(item) }));
  keyed.sort((a, b) => order.sign * compare(a.key, b.key));
  const repeats = (i: number): boolean =>
    order.unique && i > 0 && compare(keyed[i - 1].key, keyed[i].key) === 0;
  return list(keyed.filter((_, i) => !repeats(i)).map(({ item }) => item));
}

function* countFrom(start: number): Generator<number> {
  for (let i = start; ; i++) yield i;
}

function length(m: Host, depth: number, term: Term, size: Term): Outcome {
  const { items, tail } = unroll(term);
  const wanted = size instanceof Var ? undefined : Number(expectNatural(size));
  if (tail === nil) return m.machine.equate(depth, size, items.length);
  if (!(tail instanceof Var)) throw typeError('list', term);
  if (tail === size) throw resourceError('memory');
  const extend = (level: number, total: number): Outcome =>
    total >= items.length &&
    m.unify(tail, list(freshVariables(m, total - items.length))) &&
    m.machine.equate(level, size, total);
  if (wanted !== undefined) return extend(depth, wanted);
  return m.each(depth, countFrom(items.length), extend);
}

/** The first cell from `start` on whose item could unify with `item`, else what ends the list. */
function seek(item: Term, start: Term): Term {
  let cell = deref(start);
  // A cyclic list must come back to the machine now and then, where it can be stopped.
  for (let left = 1024; left > 0 && cell instanceof Cons && clash(item, cell.a1); left--) {
    cell = deref(cell.a2);
  }
  return cell;
}

function member({ machine }: Host, depth: number, item: Term, items: Term): Outcome {
  const attempt = (level: number, other: Term): Outcome => machine.equate(level, item, other);
  return eachItem(depth, machine, seek(item, items), attempt);
}

function memberchk(m: Host, depth: number, item: Term, items: Term): Outcome {
  const cell = seek(item, items);
  if (cell === nil) return false;
  return (cell instanceof Cons && same(item, deref(cell.a1))) || memberOnce(m, depth, item, cell);
}

function memberOnce(m: Host, depth: number, item: Term, cell: Term): Outcome {
  const { trail, machine } = m;
  const choice = trail.choose();
  const commit = (): true => {
    trail.commit(choice);
    return true;
  };
  const outcome = member(m, depth, item, cell);
  if (outcome !== false) return outcome === true ? commit() : machine.defer(commit, []);
  trail.restore(choice);
  return false;
}

const keyOfPair = (item: Term): Term => (hasShape(item, '-', 2) ? item.a1 : refuse('pair', item));

/** The variables of a goal of `bagof/3` that are neither in its template nor before a `^`. */
function freeVariables(template: Term, goal: Term): Term {
  const bound = [template];
  let inner = goal;
  for (; hasShape(inner, '^', 2) || hasShape(inner, ':', 2); inner = deref(inner.a2))
    bound.push(inner.a1);
  const hidden = new Set(variablesOf(list(bound)));
  return list(variablesOf(inner).filter((variable) => !hidden.has(variable)));
}

/** `Key-Values` for each key of some pairs, in order. Keys that are variants are made identical. */
function groups(m: Host, pairs: Term): Term {
  const shared: Term[] = [];
  for (const pair of expectList(pairs)) {
    for (const [i, variable] of variablesOf(keyOfPair(pair)).entries()) {
      shared[i] ??= variable;
      m.unify(shared[i], variable);
    }
  }
  const found: { key: Term; values: Term[] }[] = [];
  for (const { a1: key, a2: value } of expectList(sorted(pairs, '@=<', keyOfPair)) as Struct[]) {
    const last = found.at(-1);
    if (last && compare(last.key, key) === 0) last.values.push(value);
    else found.push({ key, values: [value] });
  }
  return list(found.map(({ key, values }) => struct('-', key, list(values))));
}

export const LISTS: Builtins = {
  '$free/3': solve((m, template, goal, free) => m.unify(free, freeVariables(template, goal))),
  '$groups/2': solve((m, pairs, result) => m.unify(result, groups(m, pairs))),
  'length/2': control(length),
  'member/2': control(member),
  'memberchk/2': control(memberchk),
  'sort/2': solve((m, items, result) => m.unify(result, sorted(items, '@<'))),
  'msort/2': solve((m, items, result) => m.unify(result, sorted(items, '@=<'))),
  'keysort/2': solve((m, items, result) => m.unify(result, sorted(items, '@=<', keyOfPair))),
  'sort/4': solve((m, position, direction, items, result) => {
    const n = Number(expectNatural(position));
    const keyOf = (item: Term): Term => {
      const key = n === 0 ? item : expectCompound(item).args.at(n - 1);
      if (key === undefined) throw existenceError('argument', n);
      return key;
    };
    return m.unify(result, sorted(items, expectAtom(direction), keyOf));
  }),
};
