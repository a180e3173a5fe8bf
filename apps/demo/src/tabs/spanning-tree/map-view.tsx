import type { JSX } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import { Button } from '../../ui/controls.js';
import { counted, formatNumber } from '../../ui/text.js';
import { ThemeContext } from '../../ui/theme.js';
import type { Colouring } from './colouring.js';
import type { Spanned } from './jobs.js';
import { TreeMap } from './tree-map.js';

function describeStep({ forest, drawing }: Spanned, step: number): string {
  const pieces = counted(forest.nodeCount - step, 'piece');
  if (step === 0) return `No edges yet: ${pieces}.`;
  const [from, to] = [forest.sources, forest.targets].map(
    (ends) => drawing.nodes.find(({ node }) => node === ends[step - 1])?.name,
  );
  const joins = from !== undefined && to !== undefined ? ` joins ${from} and ${to},` : '';
  return `Edge ${formatNumber(step)}${joins} weighs ${formatNumber(forest.weights[step - 1])}, and leaves ${pieces}.`;
}

/** The forest on a map, up to a step of Kruskal's algorithm. */
export function MapView({
  spanned,
  colouring,
  step,
}: {
  spanned: Spanned;
  colouring: Colouring;
  step: number;
}): JSX.Element {
  const theme = useContext(ThemeContext);
  const host = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<TreeMap | null>();

  useEffect(() => {
    try {
      const made = new TreeMap(host.current as HTMLElement);
      setMap(made);
      return () => made.close();
    } catch {
      setMap(null);
      return undefined;
    }
  }, [theme]);

  useEffect(() => map?.show(spanned, colouring), [map, colouring]);
  useEffect(() => map?.frame(spanned.drawing.nodes), [map, spanned.drawing.nodes]);
  useEffect(() => map?.seek(step), [map, colouring, step]);

  const drawn = spanned.drawing.nodes.length;
  return (
    <>
      <div class="map">
        <div
          ref={host}
          class="map-canvas"
          role="img"
          aria-label="The graph, with its spanning tree in bold"
        />
        {map === null && (
          <p class="empty">This browser has no WebGL 2, so the graph cannot be drawn.</p>
        )}
        <div class="map-buttons">
          <Button look="icon" icon="plus" label="Zoom in" onClick={() => map?.move('zoomIn')} />
          <Button look="icon" icon="minus" label="Zoom out" onClick={() => map?.move('zoomOut')} />
          <Button
            look="icon"
            icon="fit"
            label="Show everything"
            onClick={() => map?.move('reset')}
          />
        </div>
      </div>
      <p class="panel-note">
        {describeStep(spanned, step)}
        {spanned.drawing.labelled.length > 0 && ' The number on an edge is its weight.'}
        {drawn < spanned.forest.nodeCount &&
          ` Only the main branches are drawn: ${counted(drawn, 'node')}.`}
      </p>
    </>
  );
}
