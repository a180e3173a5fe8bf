import type { AbstractGraph, Attributes } from 'graphology-types';
import { checkGraph } from './input/graph.js';
import { show } from './input/show.js';

/** Checks a graph, and the name of an attribute that is to be set in it. */
export function attributeName(
  caller: string,
  graph: unknown,
  option: string,
  name: unknown,
): string {
  checkGraph(caller, graph);
  if (typeof name === 'string' && name !== '__proto__') return name;
  throw new TypeError(`${caller}: ${option} cannot be ${show(name)}`);
}

/** A visitor of the nodes, or of the edges, in the graph's order. */
type Visitor = (key: string, attributes: Attributes) => Attributes;

/**
 * Makes the two passes that give each item its value. The first writes in place. graphology lets
 * items share one object of attributes, so the second copies each object that holds another's value.
 */
function passes(
  name: string,
  valueAt: (index: number) => unknown,
): [write: Visitor, mend: Visitor] {
  let written = 0;
  let mended = 0;
  return [
    (_, attributes) => {
      try {
        attributes[name] = valueAt(written++);
      } catch {
        // A frozen object is copied too.
      }
      return attributes;
    },
    (_, attributes) => {
      const value = valueAt(mended++);
      return attributes[name] === value ? attributes : { ...attributes, [name]: value };
    },
  ];
}

export function setEdges(graph: AbstractGraph, name: string, flags: Int32Array): void {
  const [write, mend] = passes(name, (edge) => flags[edge] === 1);
  graph.forEachEdge(write);
  graph.updateEachEdgeAttributes(mend, { attributes: [name] });
}

export function setNodes(graph: AbstractGraph, name: string, labels: Int32Array): void {
  const [write, mend] = passes(name, (node) => labels[node]);
  graph.forEachNode(write);
  graph.updateEachNodeAttributes(mend, { attributes: [name] });
}
