import { type Collector, checkListedNodes, type Reader } from '../collector.js';
import { GraphFileError, type Place, quote, quoteAll } from '../error.js';
import { MAX_JSON_LENGTH } from '../limits.js';
import { NamedWeights } from '../named-weights.js';
import { fold } from '../names.js';
import { plainInteger } from '../node-table.js';
import { namedEnds } from '../table/end-names.js';
import { gephiLiteLists } from './gephi-lite.js';
import {
  attributesOf,
  field,
  findLists,
  isObject,
  type List,
  type Members,
  membersOf,
} from './items.js';
import { chooseNaming, idText, type Naming } from './node-ids.js';
import { parseJson, placeOf } from './syntax.js';

type Locate = (list: List, index: number) => Place;

/** graphology's JSON, and the node-link JSON of d3, networkx and their kin. */
export function jsonReader(out: Collector): Reader {
  let text = '';
  out.format = 'json';
  return {
    write(piece) {
      if (text.length + piece.length > MAX_JSON_LENGTH) {
        throw new GraphFileError(
          `the JSON is longer than ${MAX_JSON_LENGTH} characters; an edge list may be of any length`,
        );
      }
      text += piece;
    },
    end() {
      const document = parseJson(text);
      const { nodes, edges } = gephiLiteLists(document) ?? findLists(document);
      readLists(nodes, edges, out, ({ path, positions }, index) =>
        placeOf(text, [...path, positions?.[index] ?? index]),
      );
    },
  };
}

function readLists(nodes: List, edges: List, out: Collector, locate: Locate): void {
  checkListedNodes(nodes.items.length);
  const items = edges.items.map(asObject);
  const names = endNames(items, out, () => locate(edges, 0));
  const ends = items.flatMap((item) => names.map((name) => field(item, name)));
  const naming = chooseNaming(nodes.items, ends);
  out.note(naming.note);
  const listed = declareNodes(nodes, naming, out, locate);

  const weights = new NamedWeights(out);
  items.forEach((item, index) => {
    const place = (): Place => locate(edges, index);
    const ids = [idText(ends[2 * index]), idText(ends[2 * index + 1])];
    if (!isObject(item) || ids[0] === undefined || ids[1] === undefined) {
      const name = names[ids[0] === undefined ? 0 : 1];
      out.reject(
        `this edge has no ${quote(name)}; leave such edges out with \`skipInvalid\``,
        place,
      );
      return;
    }
    const [source, target] = [ids[0], ids[1]].map((id) => {
      const node = naming.byPosition ? listed[plainInteger(id)] : out.nodes.intern(id);
      if (node !== undefined) return node;
      throw new GraphFileError(
        `this edge refers to position ${id}, but the ${listed.length} nodes have no ids and count from 0`,
        place(),
      );
    });
    const isAttribute = ([name]: [string, unknown]): boolean =>
      !names.includes(name) && (name === out.options.weight || (name !== 'key' && name !== 'id'));
    weights.edge(source, target, membersOf(item).filter(isAttribute), place, () =>
      describeEdge(item, names),
    );
  });
  weights.end();
}

/** An edge's id, and the members that say neither that nor what it joins. */
function describeEdge(
  item: Members,
  ends: readonly string[],
): [string | undefined, [string, unknown][]] {
  const name = ['key', 'id'].find((each) => Object.hasOwn(item, each)) ?? 'id';
  // graphology has the structure at the top, and under `attributes` only the user's own names.
  const own = isObject(item.attributes) ? item.attributes : {};
  const key =
    Object.hasOwn(item, name) || !Object.hasOwn(own, name) ? field(item, name) : undefined;
  const structure = [...ends, name, 'undirected'];
  const values = attributesOf(item).filter(([each]) => !structure.includes(each));
  const namesakes = Object.entries(own).filter(
    ([each]) => structure.includes(each) && (Object.hasOwn(item, each) || !ends.includes(each)),
  );
  return [idText(key), [...values, ...namesakes]];
}

/** An edge may be a list of its ends and then a weight or attributes. */
function asObject(item: unknown): unknown {
  if (!Array.isArray(item) || item.length > 3) return item;
  const [source, target, third] = item;
  if (third === undefined) return { source, target };
  return isObject(third)
    ? { source, target, attributes: third }
    : { source, target, weight: third };
}

/** The members that hold an edge's ends. */
function endNames(items: readonly unknown[], { options }: Collector, place: () => Place): string[] {
  const sample = items.slice(0, 100).filter(isObject);
  const names = [...new Set(sample.flatMap((item) => membersOf(item).map(([name]) => name)))];
  const found = namedEnds(names);
  return (['source', 'target'] as const).map((role) => {
    const given = options[role]?.toString();
    const name =
      given === undefined
        ? found && names[found[role]]
        : (names.find((each) => each === given) ??
          names.find((each) => fold(each) === fold(given)));
    if (name !== undefined || items.length === 0) return name ?? role;
    throw new GraphFileError(
      `edges have no member ${quote(given ?? role)}; name their ends with \`source\` and \`target\`` +
        (names.length > 0 ? `, from among ${quoteAll(names)}` : ''),
      place(),
    );
  });
}

/** Returns the node at each position of the list. */
function declareNodes(nodes: List, naming: Naming, out: Collector, locate: Locate): number[] {
  return nodes.items.map((item, index) => {
    const key = naming.keys[index];
    if (key === undefined) {
      throw new GraphFileError(
        `this node has no ${quote(naming.member ?? 'id')}`,
        locate(nodes, index),
      );
    }
    const members = isObject(item) ? attributesOf(item) : [];
    const isKey = (name: string): boolean =>
      name === naming.member && (name === 'id' || name === 'key');
    return out.declare(
      key,
      members.filter(([name]) => !isKey(name)),
    );
  });
}
