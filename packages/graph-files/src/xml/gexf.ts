import type { Declaration, Kind, Tag, Vocabulary, XmlGraph } from './xml-graph.js';

/** The XML attributes of nodes and edges that say what the graph is, not what an item is like. */
const STRUCTURAL = new Set(['id', 'source', 'target', 'type']);

function hexOf(channels: readonly (string | undefined)[]): string {
  return `#${channels.map((text) => (Number(text) & 255).toString(16).padStart(2, '0')).join('')}`;
}

/** GEXF 1.0 to 1.3. A dynamic graph is read as the union of its moments. */
export function gexf(graph: XmlGraph): Vocabulary {
  const { out } = graph;
  let kind: Kind = 'node';
  let declaration: Declaration | undefined;
  let inMeta = false;
  let isChosen = true;

  const openDrawing = (name: string, tag: Tag): void => {
    const own = graph.item?.own ?? [];
    if (name === 'position') {
      graph.position(tag);
      if (Number(tag.z)) own.push(['viz:z', Number(tag.z)]);
    } else if (name === 'color') {
      own.push(['viz:color', tag.hex ?? hexOf([tag.r, tag.g, tag.b])]);
      if (Number.isFinite(Number(tag.a ?? tag.alpha)))
        own.push(['viz:alpha', Number(tag.a ?? tag.alpha)]);
    } else if (name === 'shape' && tag.value !== undefined) {
      own.push(['viz:shape', tag.value]);
      if (tag.uri !== undefined) own.push(['viz:uri', tag.uri]);
    } else if ((name === 'thickness' || name === 'size') && Number.isFinite(Number(tag.value))) {
      graph.draw(name, Number(tag.value));
    }
  };

  return {
    open(name, tag) {
      if (name === 'graph') isChosen = out.startGraph();
      if (!isChosen) return;
      if (name === 'meta') {
        inMeta = true;
      } else if (name === 'graph') {
        out.directed = tag.defaultedgetype === 'directed';
        if (tag.name) out.graphAttributes.push(['name', tag.name]);
      } else if (name === 'attributes') {
        kind = tag.class?.toLowerCase() === 'edge' ? 'edge' : 'node';
      } else if (name === 'attribute' && tag.id !== undefined) {
        declaration = { name: tag.title || tag.id, type: tag.type };
        graph.declare(kind, tag.id, declaration);
      } else if (name === 'node' || name === 'edge') {
        const { own } = graph.openItem(name, tag, tag.type ? tag.type === 'directed' : undefined);
        for (const [key, value = ''] of Object.entries(tag)) {
          if (!STRUCTURAL.has(key)) own.push([key, value]);
        }
      } else if (name === 'attvalue') {
        const id = tag.for ?? tag.id;
        if (id !== undefined) graph.item?.data.push([id, tag.value ?? '']);
      } else {
        openDrawing(name, tag);
      }
    },
    close(name, text) {
      if (!isChosen) return;
      if (name === 'meta') inMeta = false;
      else if (inMeta) out.graphAttributes.push([name, text.trim() || undefined]);
      else if (name === 'default' && declaration) declaration.default = text.trim();
      else if (name === 'node' || name === 'edge') graph.closeItem();
    },
  };
}
