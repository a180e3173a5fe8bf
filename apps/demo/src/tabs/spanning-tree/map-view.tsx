import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { Button } from '../../ui/controls.js';
import { counted, formatNumber, shorten } from '../../ui/text.js';
import { useCamera } from './camera.js';
import type { Clustering } from './clustering.js';
import type { DrawnNode } from './drawing.js';
import type { Spanned } from './jobs.js';
import { Scene } from './scene.js';

/** Pixels within which the pointer is on a node. */
const REACH = 12;

function describeStep({ forest, names }: Spanned, step: number): string {
  const pieces = counted(forest.nodeCount - step, 'piece');
  if (step === 0) return `No edges yet: ${pieces}.`;
  const ends = [forest.sources, forest.targets].map((end) => shorten(names[end[step - 1]], 24));
  const weight = formatNumber(forest.weights[step - 1]);
  return `Edge ${formatNumber(step)} joins ${ends.join(' and ')}, weighs ${weight}, and leaves ${pieces}.`;
}

interface MapProps {
  readonly spanned: Spanned;
  readonly clustering: Clustering;
  readonly step: number;
}

/** The forest on a map, up to a step of Kruskal's algorithm. */
export function MapView({ spanned, clustering, step }: MapProps): JSX.Element {
  const { nodes, isSmall } = spanned.drawing;
  const host = useRef<HTMLDivElement>(null);
  const { points, size, view, zoomBy, reset } = useCamera(host, nodes);
  const [pointed, setPointed] = useState<DrawnNode>();
  const scene = useMemo(
    () => new Scene(spanned, clustering, { points, size }),
    [spanned, clustering, points],
  );
  const strokes = useMemo(() => scene.strokes(step), [scene, step]);
  const labels = useMemo(() => scene.labels(view, pointed), [scene, view, pointed]);

  function point({ offsetX, offsetY }: PointerEvent): void {
    const [x, y] = view.invert([offsetX, offsetY]);
    const distance = (node: DrawnNode): number => view.k * Math.hypot(node.x - x, node.y - y);
    const near = points.filter((node) => distance(node) < REACH);
    setPointed(near.sort((a, b) => distance(a) - distance(b))[0]);
  }

  return (
    <>
      <div ref={host} class="map" onPointerMove={point} onPointerDown={point}>
        <svg role="img" aria-label="The graph, with its spanning tree in bold">
          <g transform={view.toString()}>
            {strokes.map((stroke, index) => (
              <path key={index} {...stroke} />
            ))}
          </g>
          {labels.map(({ text, kind, x, y }, index) => (
            <text key={index} class={kind} x={x} y={y}>
              {text}
            </text>
          ))}
        </svg>
      </div>
      <div class="panel-note map-note">
        <p>
          {describeStep(spanned, step)}
          {isSmall && ' A number on an edge is its weight.'}
          {nodes.length < spanned.forest.nodeCount &&
            ` Only the main branches are drawn: ${counted(nodes.length, 'node')}.`}
        </p>
        <Button look="icon" icon="plus" label="Zoom in" onClick={() => zoomBy(1.5)} />
        <Button look="icon" icon="minus" label="Zoom out" onClick={() => zoomBy(1 / 1.5)} />
        <Button look="icon" icon="fit" label="Show everything" onClick={reset} />
      </div>
    </>
  );
}
