import type { JSX } from 'preact';
import { counted, formatNumber } from '../../ui/text.js';
import { groupStyle } from '../../ui/theme.js';
import type { Colouring } from './colouring.js';
import type { Spanned } from './jobs.js';

/** The forest in figures, and the key to its clusters. */
export function Summary({
  spanned,
  colouring,
}: {
  spanned: Spanned;
  colouring: Colouring;
}): JSX.Element {
  const { forest, edgeCount, weight, components, remarks, points } = spanned;
  const { groups, count } = colouring;
  return (
    <>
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
        <p class="hint">
          {points
            ? `${counted(forest.nodeCount, 'point')}, ${points.metric === 'euclidean' ? 'by straight lines' : 'by great circles in km'}`
            : `${counted(forest.nodeCount, 'node')}, ${counted(edgeCount, 'edge')}, ${counted(components, 'component')}`}
        </p>
        {remarks.map(({ text, warning }) => (
          <p key={text} class={warning ? 'hint caution' : 'hint'}>
            {warning ? 'Warning' : 'Note'}: {text}
          </p>
        ))}
      </div>
      {count > 1 && (
        <div class="panel-body">
          <h3>
            {groups.length < count && `Largest ${groups.length} of `}
            {counted(count, 'cluster')}
          </h3>
          <ol class="cluster-key">
            {groups.map(({ label, size, hub }, group) => (
              <li key={label} title={hub.title}>
                <span class="badge" style={groupStyle(group)}>
                  {group + 1}
                </span>
                <span>{hub.name}</span> <span class="hint">{formatNumber(size)}</span>
              </li>
            ))}
          </ol>
          <p class="hint">Each with its hub and its size. Grey tree edges join clusters.</p>
        </div>
      )}
    </>
  );
}
