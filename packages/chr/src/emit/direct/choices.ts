import { type Choices, describePositions } from '../../explain.js';
import type { Constraint } from '../../program.js';
import type { Index, Layout } from './passes/share-cells.js';

function describeIndex({ positions, addressing }: Index): string {
  if (addressing === 'single') return 'list of all';
  return `${addressing === 'dense' ? 'array' : 'hash'} index on ${describePositions(positions)}`;
}

/** Puts a layout into words, for `--explain`. */
export function describeLayout(layout: Layout): Choices {
  function store(constraint: Constraint): string {
    const chosen = layout.get(constraint);
    if (!chosen) return 'never stored; a function';
    if (chosen.kind === 'table') return ['table', ...chosen.indexes.map(describeIndex)].join(', ');
    const { addressing, key, members } = chosen;
    const others = members.filter((member) => member !== constraint).map(({ id }) => id);
    const cells =
      addressing === 'single'
        ? 'one cell'
        : `${addressing === 'dense' ? 'array' : 'hash table'} of cells by ${describePositions(key.positions)}`;
    return others.length > 0 ? `${cells}, shared with ${others.join(', ')}` : cells;
  }
  return {
    store,
    lookUp({ head, key, positions }) {
      const chosen = layout.get(head.constraint);
      const wanted = (key?.positions ?? positions).join();
      const index =
        chosen?.kind === 'table' && chosen.indexes.find((i) => i.positions.join() === wanted);
      return index
        ? `${describeIndex(index)}${key ? ', at most one' : ''}`
        : store(head.constraint).replace(/, shared with .*/s, '');
    },
  };
}
