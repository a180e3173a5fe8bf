import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import { formatTerm, type Term } from '@equiv/terms';
import { termAdapter } from '@equiv/unify';
import { curveThrough, type Point, textWidth } from '../../ui/paths.js';
import { shorten } from '../../ui/text.js';

/** A subterm, or a variable wherever it occurs. */
export interface TermNode extends Point {
  readonly label: string;
  readonly width: number;
  readonly variable: boolean;
}

/** Two terms, laid out as one graph. */
export interface TermGraph {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly TermNode[];
  /** From a term to an argument. `position` counts from 1, where they do not leave in order. */
  readonly edges: readonly (Point & {
    readonly path: string;
    readonly position?: number | undefined;
  })[];
  /** The nodes of the two terms themselves. */
  readonly roots: readonly number[];
}

/** The height of a node. */
const HEIGHT = 30;
const MOST_OCCURRENCES = 200;

/** What identifies a term's node: every occurrence of a variable has the same. */
export function nodeKey(term: Term): unknown {
  return termAdapter.variableKey(term) ?? term;
}

/** The terms and their subterms, once for each node, unless there are too many to draw. */
export function subterms(terms: readonly Term[]): Term[] | undefined {
  const found = new Map<unknown, Term>();
  const pending = terms.toReversed();
  for (let count = 1; pending.length > 0; count++) {
    const term = pending.pop() as Term;
    const children = termAdapter.children(term);
    if (count + pending.length + children.length > MOST_OCCURRENCES) return undefined;
    if (!found.has(nodeKey(term))) found.set(nodeKey(term), term);
    pending.push(...children.toReversed());
  }
  return [...found.values()];
}

/** Lays out the nodes that `subterms` gave. `index` tells where a term is among them. */
export function layOut(
  terms: readonly Term[],
  roots: readonly Term[],
  index: (term: Term) => number,
): TermGraph {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ nodesep: 22, edgesep: 14, ranksep: 40, marginx: 18, marginy: 26 });
  const labels = terms.map((term) =>
    shorten(term.kind === 'compound' ? term.name : formatTerm(term), 16),
  );
  labels.forEach((label, node) => {
    graph.setNode(`n${node}`, {
      width: Math.max(HEIGHT + 4, textWidth(label) + 22),
      height: HEIGHT,
    });
  });
  const routes = terms.map((term, node) =>
    termAdapter.children(term).map((child, position) => {
      const label: EdgeLabel = {};
      graph.setEdge(`n${node}`, `n${index(child)}`, label, String(position));
      return label;
    }),
  );
  // Arguments stay in order, even where another order would cross fewer edges.
  layout(graph, { disableOptimalOrderHeuristic: true });

  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    nodes: terms.map((term, node) => {
      const { x = 0, y = 0, width } = graph.node(`n${node}`);
      return { x, y, width, label: labels[node], variable: term.kind === 'variable' };
    }),
    edges: routes.flatMap((fan) => {
      const paths = fan.map(({ points = [] }) => points);
      const inOrder = paths.every((points, i) => i === 0 || paths[i - 1][1].x < points[1].x);
      return paths.map((points, i) => ({
        ...points[1],
        path: curveThrough(points),
        position: inOrder ? undefined : i + 1,
      }));
    }),
    roots: roots.map(index),
  };
}
