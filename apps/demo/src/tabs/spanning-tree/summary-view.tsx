import type { JSX } from 'preact';
import type { ViewProps } from '../../tab.js';
import { counted, formatNumber, isRounded } from '../../ui/text.js';
import type { Fields } from './fields.js';
import type { Spanned } from './jobs.js';
import { Remedies } from './remedies-view.js';

function describeGraph({ forest: { nodeCount, sources }, edgeCount, points }: Spanned): string {
  if (points) {
    const metric = points.metric === 'euclidean' ? 'straight lines' : 'great circles in km';
    return `${counted(nodeCount, 'point')}, by ${metric}`;
  }
  const components = counted(nodeCount - sources.length, 'component');
  return `${counted(nodeCount, 'node')}, ${counted(edgeCount, 'edge')}, ${components}`;
}

/** The forest in figures, and what the reader has to say of the file. */
export function Summary({
  spanned,
  ...props
}: ViewProps<Fields> & { spanned: Spanned }): JSX.Element {
  const { forest, weight, remarks } = spanned;
  return (
    <div class="panel-body">
      <dl class="figures">
        <div>
          <dt>Total weight</dt>
          <dd>{formatNumber(weight)}</dd>
        </div>
        <div>
          <dt>Tree edges</dt>
          <dd>{formatNumber(forest.sources.length)}</dd>
        </div>
      </dl>
      {isRounded(weight) && <p class="hint">The total is rounded from {weight}.</p>}
      <p class="hint">{describeGraph(spanned)}</p>
      {remarks.map(({ text, warning, remedies }) => [
        <p key={text} class={warning ? 'hint caution' : 'hint'}>
          {warning ? 'Warning' : 'Note'}: {text}
        </p>,
        <Remedies key="remedies" {...props} remedies={remedies} />,
      ])}
    </div>
  );
}
