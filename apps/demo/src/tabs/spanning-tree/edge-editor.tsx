import type { EdgeBatch } from '@equiv/graph-files';
import type { JSX } from 'preact';
import { Button, Menu } from '../../ui/controls.js';
import { shorten } from '../../ui/text.js';
import { useStateOf } from '../../ui/use-state-of.js';
import type { Spanned } from './jobs.js';
import { type Edited, type Mend, mender } from './mending.js';

/** The edits that the user is trying on a small graph. They last until the graph is read again. */
export interface Edits {
  readonly edited: Edited | undefined;
  readonly reweigh: (edge: number, weight: number) => void;
  readonly reset: () => void;
}

export function useEdits(spanned: Spanned | undefined): Edits {
  const [state, setState] = useStateOf<[Mend, Edited] | undefined>(spanned, undefined);
  return {
    edited: state?.[1],
    reweigh(edge, weight) {
      if (!spanned?.edges) return;
      const mend = state?.[0] ?? mender(spanned, spanned.edges);
      setState([mend, mend(edge, weight)]);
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

type EditorProps = Edits & { readonly spanned: Spanned; readonly edges: EdgeBatch };

/** Controls that remove or reweigh one edge, and say how the tree mended. */
export function EdgeEditor({ spanned, edges, edited, reweigh, reset }: EditorProps): JSX.Element {
  const [edge, setEdge] = useStateOf(edges, 0);
  const weights = edited?.weights ?? edges.weights;
  const isRemoved = Number.isNaN(weights[edge]);
  const nameOf = (each: number): string =>
    [edges.sources, edges.targets].map((end) => shorten(spanned.names[end[each]], 24)).join(' – ');
  return (
    <div class="panel-body tree-settings edge-editor">
      <Menu
        label="Change an edge"
        options={Array.from(weights, (weight, each) => [
          `${each}`,
          nameOf(each) + (Number.isNaN(weight) ? ' (removed)' : ''),
        ])}
        value={`${edge}`}
        onChange={(each) => setEdge(Number(each))}
      />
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
        look="icon"
        icon={isRemoved ? 'plus' : 'bin'}
        label={isRemoved ? 'Put back' : 'Remove'}
        onClick={() => reweigh(edge, isRemoved ? edges.weights[edge] : Number.NaN)}
      />
      <Button look="icon" icon="undo" label="Undo changes" disabled={!edited} onClick={reset} />
      <p class="hint" aria-live="polite">
        {edited && describeChange(edited, nameOf)}
      </p>
    </div>
  );
}
