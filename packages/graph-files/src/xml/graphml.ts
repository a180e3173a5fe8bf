import { GraphFileError } from '../error.js';
import type { Declaration, Tag, Vocabulary, XmlGraph } from './xml-graph.js';

/** GraphML, with the labels and positions of yEd. Nested graphs are flattened. */
export function graphml(graph: XmlGraph): Vocabulary {
  let declaration: Declaration | undefined;
  /** The key of the `data` element that is open, and how deep within it the reader is. */
  let dataKey: string | undefined;
  let dataDepth = 0;
  let hasMarkup = false;
  /** How many `graph` elements are open, and how many have stood at the top. */
  let graphDepth = 0;
  let graphCount = 0;

  const declare = (tag: Tag): void => {
    const { id = '', for: domain = 'all' } = tag;
    declaration = { name: tag['attr.name'] || id, type: tag['attr.type'] };
    for (const kind of ['node', 'edge'] as const) {
      if (domain === kind || domain === 'all') graph.declare(kind, id, declaration);
    }
  };

  const closeWithinData = (name: string, text: string): void => {
    const { item } = graph;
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

  return {
    open(name, tag) {
      if (dataDepth > 0) {
        dataDepth++;
        hasMarkup = true;
        if (name === 'Geometry') graph.position(tag);
      } else if (name === 'data') {
        [dataKey, dataDepth, hasMarkup] = [tag.key, 1, false];
      } else if (name === 'key') {
        declare(tag);
      } else if (name === 'graph') {
        if (graphDepth++ === 0 && ++graphCount > 1) {
          graph.out.note('the file holds several graphs, and only the first was read');
        }
      } else if (graphCount <= 1 && name === 'hyperedge') {
        throw new GraphFileError('hyperedges are not supported', graph.here()());
      } else if (graphCount <= 1 && (name === 'node' || name === 'edge')) {
        const { own } = graph.openItem(name, tag);
        if (tag.weight !== undefined) own.push(['weight', tag.weight]);
      }
    },
    close(name, text) {
      if (dataDepth > 0) closeWithinData(name, text);
      else if (name === 'default' && declaration) declaration.default = text.trim();
      else if (name === 'graph') graphDepth--;
      else if (name === 'node' || name === 'edge') graph.closeItem();
    },
  };
}
