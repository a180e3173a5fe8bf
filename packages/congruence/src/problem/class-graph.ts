import { atom, formatTerm } from '@equiv/terms';
import type { Congruence } from '../class/congruence.js';
import { abbreviate } from './abbreviate.js';

/** A term in a drawing of classes. */
export interface GraphNode {
  /** The term's id. */
  readonly id: number;
  /** Its outermost symbol, quoted where needed. */
  readonly symbol: string;
  /** The term, abbreviated to 12 symbols. */
  readonly text: string;
  /** The id of each argument's class. */
  readonly args: readonly number[];
}

/** A class in a drawing. */
export interface GraphClass {
  /** The id of its first member. */
  readonly id: number;
  readonly nodes: readonly GraphNode[];
}

/** The classes as plain data to draw, with an edge from each term to its arguments' classes. */
export function classGraph<R>(congruence: Congruence<R>): GraphClass[] {
  const classes = congruence.classes();
  const firstMembers = new Map(classes.map(([first]) => [congruence.find(first), first]));
  const node = (id: number): GraphNode => {
    const term = congruence.term(id);
    return {
      id,
      symbol: formatTerm(term.kind === 'compound' ? atom(term.name) : term),
      text: abbreviate(term, 12),
      args: congruence.args(id).map((arg) => firstMembers.get(congruence.find(arg)) as number),
    };
  };
  return classes.map((members) => ({ id: members[0], nodes: members.map(node) }));
}
