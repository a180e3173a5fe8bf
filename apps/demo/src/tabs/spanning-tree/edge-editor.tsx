import type { EdgeBatch } from '@equiv/graph-files';
import type { JSX } from 'preact';
import { Button } from '../../ui/controls.js';
import { useStateOf } from '../../ui/use-state-of.js';
import type { Spanned } from './jobs.js';
import { type Edited, Mending } from './mending.js';

/** The edits that the user is trying on a small graph. They last until the graph is read again. */
export interface Edits {
  readonly edited: Edited | undefined;
  readonly reweigh: (edge: number, weight: number) => void;
  readonly reset: () => void;
}

export function useEdits(spanned: Spanned | undefined): Edits {
  const [state, setState] = useStateOf<[Mending, Edited] | undefined>(spanned, undefined);
  return {
    edited: state?.[1],
    reweigh(edge, weight) {
      if (!spanned?.edges) return;
      const mending = state?.[0] ?? new Mending(spanned, spanned.edges);
      setState([mending, mending.reweigh(edge, weight)]);
    },
    reset: () => setState(undefined),
  };
}

function describeChange({ added, removed }: Edited, nameOf: (edge: number) => string): string {
  const [entered] = added.map(nameOf);
  const [left] = removed.map(nameOf);
  if (entered && left) return `${entered} takes the place of ${left}.`;
  if (left) return `Nothing can replace ${left}, so the tree splits.`;
  return entered ? `${entered} joins two trees.` : 'The tree keeps its edges.';
}

/** Controls that remove or reweigh one edge, and say how the tree mended. */
export function EdgeEditor({
  spanned,
  edges,
  edits: { edited, reweigh, reset },
}: {
  spanned: Spanned;
  edges: EdgeBatch;
  edits: Edits;
}): JSX.Element {
  const [edge, setEdge] = useStateOf(edges, 0);
  const weights = edited?.weights ?? edges.weights;
  const isRemoved = Number.isNaN(weights[edge]);
  const names = new Map(spanned.drawing.nodes.map(({ node, name }) => [node, name]));
  const nameOf = (each: number): string =>
    `${names.get(edges.sources[each])} – ${names.get(edges.targets[each])}`;
  return (
    <div class="panel-body tree-settings edge-editor">
      <label>
        Change an edge
        <select value={edge} onChange={({ currentTarget }) => setEdge(Number(currentTarget.value))}>
          {Array.from(weights, (weight, each) => (
            <option key={each} value={each}>
              {nameOf(each)}
              {Number.isNaN(weight) && ' (removed)'}
            </option>
          ))}
        </select>
      </label>
      <label>
        New value
        <input
          type="number"
          step="any"
          disabled={isRemoved}
          ref={(input) => {
            // What is being typed, such as "1." or "-", must stay as it is.
            if (input && input !== document.activeElement)
              input.value = isRemoved ? '' : `${weights[edge]}`;
          }}
          onInput={({ currentTarget: { valueAsNumber } }) => {
            if (!Number.isNaN(valueAsNumber)) reweigh(edge, valueAsNumber);
          }}
        />
      </label>
      <Button
        label={isRemoved ? 'Put back' : 'Remove'}
        onClick={() => reweigh(edge, isRemoved ? edges.weights[edge] : Number.NaN)}
      />
      <Button label="Undo changes" disabled={!edited} onClick={reset} />
      <p class="hint" aria-live="polite">
        {edited && describeChange(edited, nameOf)}
      </p>
    </div>
  );
}
