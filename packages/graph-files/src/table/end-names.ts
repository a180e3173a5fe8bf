import { words } from '../names.js';

/** The columns whose names mark them as an edge's two ends. */
export interface NamedEnds {
  readonly source: number;
  readonly target: number;
  /** Whether the names could hardly be those of two nodes, as `u` and `v` could. */
  readonly certain: boolean;
  /** Another pair of columns that is about as likely. */
  readonly rival?: readonly [number, number] | undefined;
}

interface Pairing {
  readonly sources: readonly string[];
  readonly targets: readonly string[];
  readonly certain: boolean;
}

const pairing = (sources: string, targets: string, certain = false): Pairing => ({
  sources: sources.split(' '),
  targets: targets.split(' '),
  certain,
});

/** Words that tell the two ends apart, the most telling first. */
const PAIRINGS: readonly Pairing[] = [
  pairing('source sources src', 'target targets tgt trg dst dest destination', true),
  pairing('from', 'to', true),
  pairing('origin orig ori', 'destination dest dst des target', true),
  pairing('quelle von origen fuente origem origine', 'ziel nach destino cible destination', true),
  pairing('sender', 'receiver recipient', true),
  pairing('1', '2'),
  pairing('a', 'b'),
  pairing('u', 'v'),
  pairing('i', 'j'),
  pairing('s source', 't sink'),
  pairing('first', 'second'),
  pairing('one', 'two'),
  pairing('tail', 'head'),
  pairing('start begin', 'end'),
  pairing('departure dep', 'arrival arr'),
  pairing('parent', 'child'),
  pairing('subject', 'object'),
  pairing('citing', 'cited'),
  pairing('follower', 'followee followed following'),
  pairing('caller', 'callee'),
  pairing('ego', 'alter'),
  pairing('predator consumer', 'prey resource'),
  pairing('regulator tf mirna drug', 'target'),
  pairing('bait', 'prey'),
  pairing('exporter', 'importer'),
  pairing('pre presynaptic', 'post postsynaptic'),
  pairing('left', 'right'),
];

/** Words of columns that describe an end and do not name it, as in `source_lat` or `x1`. */
const MEASURES = new Set(
  (
    'x y z lat latitude lon lng long longitude time timestamp date year day type kind class group ' +
    'weight score value count size degree color colour pos position port delay frequency freq'
  ).split(' '),
);

/** Words that may stand beside a telling one at little cost, as in `FromNodeId`. */
const NODE_WORDS = /^(node|vertex|id|key|name|label)+$/;
const GLUED = /^(source|src|target|dest(?:ination)?|dst|origin|from|to)((?:node|vertex|id|name)+)$/;
const SUFFIXED = /^(node|vertex|gene|protein)([ab])$/;

function nameWords(name: string): string[] {
  return words(name).flatMap((word) => (GLUED.exec(word) ?? SUFFIXED.exec(word))?.slice(1) ?? word);
}

/** Wider tables are told by their first columns alone. */
const COLUMNS_SEARCHED = 200;

/** Finds two names that differ only by words such as `from` and `to`. */
export function namedEnds(names: readonly string[]): NamedEnds | undefined {
  const columns = names.slice(0, COLUMNS_SEARCHED).map(nameWords);
  const found: (NamedEnds & { cost: number })[] = [];
  for (const [rank, { sources, targets, certain }] of PAIRINGS.entries()) {
    const targetStems = columns.map((column) => stem(column, targets)?.join(' '));
    for (const [source, column] of columns.entries()) {
      const rest = stem(column, sources);
      const target = rest ? targetStems.indexOf(rest.join(' ')) : -1;
      if (!rest || target < 0 || target === source) continue;
      // A bare 1 and 2 are nodes, not names.
      if (rest.some((word) => MEASURES.has(word)) || /^\d+$/.test(column.join(''))) continue;
      const length = rest.reduce((sum, word) => sum + (NODE_WORDS.test(word) ? 1 : 2), 0);
      found.push({ source, target, certain, cost: (certain ? 0 : 1000 * rank) + length });
    }
  }
  const [best, ...others] = found.sort((a, b) => a.cost - b.cost);
  const rival = others.find((other) => other.cost === best.cost && other.source !== best.source);
  return best && { ...best, rival: rival && [rival.source, rival.target] };
}

/** A name's other words, if one of its words is among `marks`. */
function stem(column: readonly string[], marks: readonly string[]): string[] | undefined {
  const index = column.findLastIndex((word) => marks.includes(word));
  return index < 0 ? undefined : column.toSpliced(index, 1);
}
