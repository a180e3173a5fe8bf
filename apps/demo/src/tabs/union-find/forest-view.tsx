import { hierarchy, tree } from 'd3-hierarchy';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Scroll } from '../../ui/controls.js';
import { Arrowhead } from '../../ui/diagram.js';
import type { Point } from '../../ui/paths.js';
import type { Forest, Trace } from './trace.js';

const RADIUS = 16;
const COLUMN = 46;
const TOP = 40;
/** The parent of the roots, which is not drawn. */
const SKY = -1;

function levels({ parents }: Forest): number {
  const depths = parents.map((_, element) => {
    let depth = 0;
    for (let x = element; parents[x] !== x; x = parents[x]) depth++;
    return depth;
  });
  return Math.max(...depths);
}

/** Where each element goes, with the forest centred on x = 0. */
function place({ parents }: Forest, rowHeight: number): Point[] {
  const children = (parent: number): number[] =>
    [...parents.keys()].filter((x) => (parents[x] === x ? SKY : parents[x]) === parent);
  const layout = tree<number>()
    .nodeSize([COLUMN, rowHeight])
    .separation((a, b) =>
      a.parent === b.parent && (a.depth > 1 || !(a.children || b.children)) ? 1 : 1.3,
    );
  const nodes = layout(hierarchy(SKY, children)).descendants().slice(1);
  const xs = nodes.map(({ x }) => x);
  const middle = (Math.min(...xs) + Math.max(...xs)) / 2;
  return nodes
    .sort((a, b) => a.data - b.data)
    .map(({ x, y }) => ({ x: x - middle, y: y - rowHeight + TOP }));
}

/** A line between the rims of two elements. */
function between(from: Point, to: Point): string {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const [near, far] = [RADIUS + 1, RADIUS + 4];
  return `M${from.x + dx * near} ${from.y + dy * near}L${to.x - dx * far} ${to.y - dy * far}`;
}

/** A bow under two elements, which clears any that stand between them. */
function bow(from: Point, to: Point): string {
  const [middle, low] = [(from.x + to.x) / 2, Math.max(from.y, to.y) + RADIUS + 26];
  return `M${from.x} ${from.y + RADIUS}Q${middle} ${low} ${to.x + Math.sign(from.x - to.x) * 9} ${to.y + RADIUS - 1}`;
}

interface ForestProps {
  readonly trace: Trace;
  /** How many firings have happened. */
  readonly step: number;
  readonly onOperation: (text: string) => void;
}

/** The forest after a firing. Choosing two elements unites them; choosing one twice finds it. */
export function ForestView({ trace, step, onOperation }: ForestProps): JSX.Element {
  const [chosen, setChosen] = useState<number>();
  const forestAt = (index: number): Forest => trace.steps[index - 1]?.forest ?? trace.start;
  const [forest, before] = [forestAt(step), forestAt(step - 1)];
  const deepest = useMemo(() => Math.max(3, ...trace.steps.map((s) => levels(s.forest))), [trace]);
  const rowHeight = Math.max(50, 186 / deepest);
  const points = place(forest, rowHeight);
  const width = 2 * Math.max(150, ...points.map(({ x }) => Math.abs(x) + COLUMN * 0.7));
  const height = TOP + deepest * rowHeight + RADIUS + 6;

  function choose(x: number): void {
    setChosen(chosen === undefined ? x : undefined);
    if (chosen === x) onOperation(`find(${x})`);
    else if (chosen !== undefined) onOperation(`union(${chosen}, ${x})`);
  }

  function onKey(event: KeyboardEvent, x: number): void {
    if (event.key === 'Escape') setChosen(undefined);
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    choose(x);
  }

  const links = forest.parents.flatMap((parent, x) => {
    if (parent === x) return [];
    const old = before.parents[x];
    const kind = forest.loose.includes(x) ? 'loose' : parent === old ? '' : 'new';
    return [
      parent !== old && old !== x && (
        <path key={`old ${x}`} class="edge old" d={bow(points[x], points[old])} />
      ),
      <path
        key={x}
        class={`edge ${kind}`}
        d={between(points[x], points[parent])}
        marker-end={`url(#head${kind === 'new' ? '-new' : ''})`}
      />,
    ];
  });

  return (
    <>
      <div class="forest-key hint">
        <span role="status">
          {chosen === undefined
            ? 'Click two elements for a union, or one twice for a find.'
            : `Now click another element for a union, or ${chosen} again for a find.`}
        </span>
        <ul aria-label="Links">
          <li class="new">new</li>
          <li class="loose">lifted</li>
          <li class="old">former</li>
        </ul>
      </div>
      <Scroll label="Forest drawing" class="diagram forest">
        <svg
          viewBox={`${-width / 2} 0 ${width} ${height}`}
          style={{ maxWidth: `${width * 1.2}px`, minWidth: `${width * 0.7}px` }}
        >
          <title>The forest, with an arrow from each element to its parent</title>
          <Arrowhead id="head" />
          <Arrowhead id="head-new" />
          <g>{links}</g>
          {points.map(({ x, y }, element) => {
            const parent = forest.parents[element];
            const measure = forest.measures[element];
            return (
              <g key={element} class="placed" style={{ transform: `translate(${x}px, ${y}px)` }}>
                {/* biome-ignore lint/a11y/useSemanticElements: SVG has no button element */}
                <g
                  role="button"
                  tabindex={0}
                  class="element"
                  data-root={parent === element}
                  data-visited={trace.steps[step - 1]?.visited.includes(element)}
                  aria-pressed={element === chosen}
                  aria-label={`${element}, ${parent === element ? 'a root' : `under ${parent}`}`}
                  onClick={() => choose(element)}
                  onKeyDown={(event) => onKey(event, element)}
                >
                  <circle class="halo" r={RADIUS + 5} />
                  <circle r={RADIUS} />
                  <text>{element}</text>
                </g>
                {measure !== undefined && (
                  <text class="measure" y={-RADIUS - 13}>
                    {trace.measure} {measure}
                  </text>
                )}
              </g>
            );
          })}
        </svg>
      </Scroll>
    </>
  );
}
