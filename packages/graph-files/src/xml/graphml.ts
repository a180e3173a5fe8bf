import { GraphFileError } from '../error.js';
import type { Declaration, Item, Tag, Vocabulary, XmlGraph } from './xml-graph.js';

/** GraphML, with the labels and positions of yEd. Nested graphs are flattened. */
export function graphml(graph: XmlGraph): Vocabulary {
  let declaration: Declaration | undefined;
  /** The key of the `data` element that is open, and how deep within it the reader is. */
  let dataKey: string | undefined;
  let dataDepth = 0;
  let hasMarkup = false;
  /** For each open `graph`, whether its edges are directed. */
  const directions: boolean[] = [];
  let isChosen = true;
  /** The names of the open elements, outside `data`. Data belongs to the innermost. */
  const open: string[] = [];
  const owner = (): Item | undefined => {
    const name = open.at(-1);
    const isItem =
      name === 'node' || name === 'edge' || (name === 'graph' && directions.length === 1);
    return isChosen && isItem ? graph.item : undefined;
  };

  const declare = (tag: Tag): void => {
    const { id = '', for: domain = 'all' } = tag;
    declaration = { name: tag['attr.name'] || id, type: tag['attr.type'] };
    for (const kind of ['node', 'edge', 'graph'] as const) {
      if (domain === kind || domain === 'all') graph.declare(kind, id, declaration);
    }
  };

  const closeWithinData = (name: string, text: string): void => {
    const item = owner();
    if (--dataDepth === 0) {
      if (!hasMarkup && dataKey !== undefined) item?.data.push([dataKey, text]);
    } else if (
      /^(Node|Edge)Label$/.test(name) &&
      text.trim() !== '' &&
      !item?.own.some(([key]) => key === 'label')
    ) {
      item?.own.push(['label', text.trim()]);
    }
  };

  const openElement = (name: string, tag: Tag): void => {
    if (name === 'key') declare(tag);
    if (name === 'graph' && directions.push(tag.edgedefault === 'directed') === 1) {
      isChosen = graph.out.startGraph();
      if (!isChosen) return;
      graph.out.directed = directions[0];
      graph.openItem(name, tag);
    } else if (isChosen && name === 'hyperedge') {
      throw new GraphFileError('hyperedges are not supported', graph.here()());
    } else if (isChosen && (name === 'node' || name === 'edge')) {
      const directed = tag.directed ? /^(true|1)$/.test(tag.directed) : directions.at(-1);
      const { own } = graph.openItem(name, tag, directed);
      if (tag.weight !== undefined) own.push(['weight', tag.weight]);
    }
  };

  return {
    open(name, tag) {
      if (dataDepth > 0) {
        dataDepth++;
        hasMarkup = true;
        if (name === 'Geometry' && owner()) graph.position(tag);
      } else if (name === 'data') {
        [dataKey, dataDepth, hasMarkup] = [tag.key, 1, false];
      } else {
        open.push(name);
        openElement(name, tag);
      }
    },
    close(name, text) {
      if (dataDepth > 0) {
        closeWithinData(name, text);
        return;
      }
      if (owner()) graph.closeItem();
      open.pop();
      if (name === 'default' && declaration) declaration.default = text.trim();
      else if (name === 'graph') directions.pop();
    },
  };
}
