import type { AbstractGraph, Attributes } from 'graphology-types';
import { show } from './show.js';

/** Checks the name of an attribute that is to be set. */
export function attributeName(caller: string, option: string, name: unknown): string {
  if (typeof name === 'string' && name !== '__proto__') return name;
  throw new TypeError(`${caller}: ${option} cannot be ${show(name)}`);
}

/**
 * Makes a function that sets an attribute in place. graphology lets several items share one object
 * of attributes, so each item after the first gets a copy of its own.
 */
function setter(name: string): (attributes: Attributes, value: unknown) => Attributes {
  const seen = new WeakSet<Attributes>();
  return (attributes, value) => {
    if (seen.has(attributes) || Object.isFrozen(attributes))
      return { ...attributes, [name]: value };
    seen.add(attributes);
    return Object.assign(attributes, { [name]: value });
  };
}

export function setEdges(
  graph: AbstractGraph,
  name: string,
  valueFor: (edge: string) => unknown,
): void {
  const set = setter(name);
  graph.updateEachEdgeAttributes((edge, attributes) => set(attributes, valueFor(edge)), {
    attributes: [name],
  });
}

/** Gives each node the index of its group, and returns the groups. */
export function setGroups(graph: AbstractGraph, name: string, groups: string[][]): string[][] {
  const groupOf = new Map<string, number>();
  for (const [index, group] of groups.entries()) for (const node of group) groupOf.set(node, index);
  const set = setter(name);
  graph.updateEachNodeAttributes((node, attributes) => set(attributes, groupOf.get(node)), {
    attributes: [name],
  });
  return groups;
}
