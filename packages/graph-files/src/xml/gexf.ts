import type { Declaration, Kind, Vocabulary, XmlGraph } from './xml-graph.js';

/** The XML attributes of nodes and edges that say what the graph is, not what an item is like. */
const STRUCTURAL = new Set(['id', 'pid', 'source', 'target', 'type']);

function hexOf(channels: readonly (string | undefined)[]): string {
  return `#${channels.map((text) => (Number(text) & 255).toString(16).padStart(2, '0')).join('')}`;
}

/** GEXF 1.0 to 1.3. A dynamic graph is read as the union of its moments. */
export function gexf(graph: XmlGraph): Vocabulary {
  let kind: Kind = 'node';
  let declaration: Declaration | undefined;
  return {
    open(name, tag) {
      if (name === 'attributes') {
        kind = tag.class?.toLowerCase() === 'edge' ? 'edge' : 'node';
      } else if (name === 'attribute' && tag.id !== undefined) {
        declaration = { name: tag.title || tag.id, type: tag.type };
        graph.declare(kind, tag.id, declaration);
      } else if (name === 'node' || name === 'edge') {
        const { own } = graph.openItem(name, tag);
        for (const [key, value = ''] of Object.entries(tag)) {
          if (!STRUCTURAL.has(key)) own.push([key, value]);
        }
      } else if (name === 'attvalue') {
        const id = tag.for ?? tag.id;
        if (id !== undefined) graph.item?.data.push([id, tag.value ?? '']);
      } else if (name === 'position') {
        graph.position(tag);
      } else if (name === 'color') {
        graph.item?.own.push(['viz:color', tag.hex ?? hexOf([tag.r, tag.g, tag.b])]);
      } else if ((name === 'thickness' || name === 'size') && Number.isFinite(Number(tag.value))) {
        graph.item?.own.push([name, Number(tag.value)]);
      }
    },
    close(name, text) {
      if (name === 'default' && declaration) declaration.default = text.trim();
      else if (name === 'node' || name === 'edge') graph.closeItem();
    },
  };
}
