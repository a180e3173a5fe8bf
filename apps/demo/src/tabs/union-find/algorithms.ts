import naive from '@equiv/union-find/rules/classic/naive.chr?raw';
import rank from '@equiv/union-find/rules/classic/rank.chr?raw';
import halving from '@equiv/union-find/rules/union-find.chr?raw';

/** A rule file of @equiv/union-find, and what it takes to read a forest from its store. */
export interface Algorithm {
  readonly source: string;
  /** The class that is compiled from it, and the module that exports that. */
  readonly className: string;
  readonly module: string;
  /** The constraint that gives an element's parent. */
  readonly parent: string;
  /** The constraint that marks a root, and what its second argument measures. */
  readonly root: string;
  readonly measure?: string;
  /** The rules that only let a caller look at the forest. */
  readonly extras: readonly string[];
  readonly legend: string;
}

const classic = {
  module: '@equiv/union-find/classic',
  parent: 'under',
  root: 'top',
  extras: ['upOne', 'upNone'],
};

export const ALGORITHMS: Readonly<Record<'naive' | 'optimal' | 'halving', Algorithm>> = {
  naive: {
    ...classic,
    source: naive,
    className: 'NaiveUnionFind',
    legend: 'top(X): X is a root. under(X, P): P is the parent of X.',
  },
  optimal: {
    ...classic,
    source: rank,
    className: 'RankUnionFind',
    measure: 'rank',
    legend: 'top(X, K): X is a root of rank K. under(X, P): P is the parent of X.',
  },
  halving: {
    source: halving,
    className: 'UnionFind',
    module: '@equiv/union-find',
    parent: 'parent',
    root: 'root',
    measure: 'size',
    extras: ['size'],
    legend: 'root(X, N): X is the root of N elements. parent(X, P): P is the parent of X.',
  },
};

/** The algorithm that a field names, or the optimal one. */
export function algorithmName(field: string): keyof typeof ALGORITHMS {
  return field === 'naive' || field === 'halving' ? field : 'optimal';
}

/** The rules of an algorithm, as they stand in its file. */
export function rulesOf({ source, extras }: Algorithm): { name: string; text: string }[] {
  return [...source.matchAll(/^(\w+) +@ ([^.]*\.)/gm)]
    .map(([, name, text]) => ({ name, text: text.replace(/\n +/g, '\n') }))
    .filter(({ name }) => !extras.includes(name));
}
