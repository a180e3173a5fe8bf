import type { JSX } from 'preact';
import { counted, formatNumber, shorten } from '../../ui/text.js';
import { useStateOf } from '../../ui/use-state-of.js';
import type { Clustering } from './clustering.js';

/** How many items a list starts with, and how many each click adds. */
const FIRST = 10;
const MORE = 200;

interface ListProps<T> {
  readonly class: string;
  readonly items: readonly T[];
  /** What an item is. */
  readonly noun: string;
  readonly children: (item: T) => JSX.Element;
}

/** The start of a list of any length, with a button that shows more of it. */
function LongList<T>({ class: look, items, noun, children }: ListProps<T>): JSX.Element {
  const [length, setLength] = useStateOf(items, FIRST);
  return (
    <ul class={look}>
      {items.slice(0, length).map(children)}
      {items.length > length && (
        <li>
          <button type="button" class="go-to" onClick={() => setLength(length + MORE)}>
            <span>{counted(items.length - length, `more ${noun}`)}</span>
          </button>
        </li>
      )}
    </ul>
  );
}

interface ClustersProps {
  readonly clustering: Clustering;
  readonly names: readonly string[];
  /** Whether clusters were asked for. If not, they are the graph's components. */
  readonly isCut: boolean;
}

/** Each cluster with its members, the largest first. */
export function ClustersView({ clustering, names, isCut }: ClustersProps): JSX.Element {
  const { labels, members, colors } = clustering;
  const noun = isCut ? 'cluster' : 'component';
  return (
    <div class="panel-body">
      <h3>{counted(members.length, noun)}</h3>
      <LongList class="clusters" items={members} noun={noun}>
        {(nodes) => (
          <li key={nodes[0]}>
            <span class="badge" style={{ '--group': colors.get(labels[nodes[0]]) }}>
              {labels[nodes[0]]}
            </span>
            <LongList class="tags" items={nodes} noun="node">
              {(node) => <li key={node}>{shorten(names[node], 200)}</li>}
            </LongList>
            <span class="hint">{formatNumber(nodes.length)}</span>
          </li>
        )}
      </LongList>
      {isCut && <p class="hint">Downloads give each node its cluster’s number.</p>}
    </div>
  );
}
