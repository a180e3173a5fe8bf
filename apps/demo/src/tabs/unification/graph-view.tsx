import { UnionFind } from '@equiv/union-find';
import type { JSX } from 'preact';
import { Diagram } from '../../ui/diagram.js';
import { groupStyle } from '../../ui/theme.js';
import type { Unified } from './jobs.js';
import type { TermGraph } from './term-graph.js';

/** For each node that has been merged, the number of its class. Older classes come first. */
function classesAfter(nodeCount: number, merges: Unified['merges']): (number | undefined)[] {
  const sets = new UnionFind(nodeCount);
  const joined = merges.filter(([a, b]) => sets.union(a, b));
  const roots = [...new Set(joined.map(([a]) => sets.find(a)))];
  return Array.from({ length: nodeCount }, (_, node) =>
    sets.setSize(node) > 1 ? roots.indexOf(sets.find(node)) : undefined,
  );
}

/** A small mark on the top edge of a node. */
function Badge({ x, text }: { x: number; text: string | number }): JSX.Element {
  return (
    <g class="diagram-badge" transform={`translate(${x} -13)`}>
      <circle r={8.5} />
      <text>{text}</text>
    </g>
  );
}

interface GraphProps {
  readonly graph: TermGraph;
  readonly unified: Unified;
  readonly step: number;
}

/** The shared graph after `step` merges. */
export function GraphView({ graph, unified, step }: GraphProps): JSX.Element {
  const { merges, outcome } = unified;
  const classes = classesAfter(graph.nodes.length, merges.slice(0, step));
  const culprits =
    outcome.ok || step < merges.length ? [] : outcome.culprits.map(({ node }) => node);

  return (
    <>
      <Diagram title="The two terms as one graph" width={graph.width} height={graph.height}>
        {graph.edges.map((path, index) => (
          <path key={index} class="edge" d={path} marker-end="url(#arrow)" />
        ))}
        {graph.nodes.map(({ label, x, y, width, variable }, node) => {
          const group = classes[node];
          const sides = ['left', 'right'].filter((_, side) => graph.roots[side] === node);
          return (
            <g
              key={node}
              class="box term-node"
              data-class={group === undefined ? undefined : group + 1}
              transform={`translate(${x} ${y})`}
              style={group === undefined ? undefined : groupStyle(group)}
            >
              <rect x={-width / 2} y={-15} width={width} height={30} rx={variable ? 15 : 6} />
              <text class="term-label">{label}</text>
              {sides.length > 0 && (
                <text class="term-note" y={-31}>
                  {sides.join(', ')}
                </text>
              )}
              {culprits.includes(node) && (
                <g class="culprit">
                  <rect x={-width / 2} y={-15} width={width} height={30} rx={variable ? 15 : 6} />
                  <Badge x={-width / 2 - 2} text="×" />
                </g>
              )}
              {group !== undefined && <Badge x={width / 2 + 2} text={group + 1} />}
            </g>
          );
        })}
      </Diagram>
      <p class="panel-note">
        Nodes with the same number have been made equal. Variables are round, and both terms share
        them.{culprits.length > 0 && ' A cross marks what cannot be equal.'}
      </p>
    </>
  );
}
