import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import { formatTerm, type Term } from '@equiv/terms';
import { termAdapter } from '@equiv/unify';
import { type Point, route, textWidth } from '../../ui/paths.js';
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
  /** SVG paths from terms to their arguments, which leave in order from left to right. */
  readonly edges: readonly string[];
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
  graph.setGraph({ nodesep: 26, edgesep: 14, ranksep: 46, marginx: 18, marginy: 3 });
  const labels = terms.map((term) =>
    shorten(term.kind === 'compound' ? term.name : formatTerm(term), 16),
  );
  labels.forEach((label, node) => {
    graph.setNode(`n${node}`, {
      width: Math.max(HEIGHT + 4, textWidth(label) + 22),
      height: HEIGHT,
    });
  });
  // An unseen node holds the two terms level and in order, and makes room for their captions.
  graph.setNode('top', { width: 0, height: 0 });
  for (const root of roots) graph.setEdge('top', `n${index(root)}`, { weight: MOST_OCCURRENCES });
  const routes = terms.map((term, node) =>
    termAdapter.children(term).map((child, position) => {
      const label: EdgeLabel = {};
      graph.setEdge(`n${node}`, `n${index(child)}`, label, String(position));
      return label;
    }),
  );
  // Arguments stay in order, even where another order would cross fewer edges.
  layout(graph, { disableOptimalOrderHeuristic: true });

  const nodes = terms.map((term, node) => {
    const { x = 0, y = 0, width } = graph.node(`n${node}`);
    return { x, y, width, label: labels[node], variable: term.kind === 'variable' };
  });
  const edges = terms.flatMap((term, node) =>
    termAdapter.children(term).map((child, position, all) => {
      const [from, to] = [nodes[node], nodes[index(child)]];
      const start = {
        x: from.x + from.width * ((position + 1) / (all.length + 1) - 0.5),
        y: from.y + HEIGHT / 2,
      };
      const end = { x: to.x + 7 * Math.tanh((start.x - to.x) / 40), y: to.y - HEIGHT / 2 };
      return route(start, routes[node][position].points ?? [], end, { x: 0, y: 1 });
    }),
  );
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, nodes, edges, roots: roots.map(index) };
}
