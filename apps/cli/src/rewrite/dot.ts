import type { SerializedEGraph } from '@equiv/egraph';

/** Graphviz reads escapes and character entities even in quotes. */
function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}

/** The e-graph in Graphviz's language: a box for each class, and arrows from nodes to classes. */
export function drawEGraph({ nodes, root_eclasses: roots = [] }: SerializedEGraph): string {
  const boxes = new Map<string, string[]>();
  const arrows: string[] = [];
  for (const [id, { op, eclass, children = [] }] of Object.entries(nodes)) {
    const box = boxes.get(eclass) ?? [`  style=${roots.includes(eclass) ? 'bold' : 'dashed'};`];
    box.push(`  ${quote(id)} [label=${quote(op)}];`);
    boxes.set(eclass, box);
    for (const [i, child] of children.entries()) {
      const target = nodes[child].eclass;
      const attributes = target === eclass ? [] : [`lhead=cluster_${target}`];
      if (children.length > 1) attributes.push(`label=${i + 1}`);
      arrows.push(`${quote(id)} -> ${quote(child)} [${attributes.join(', ')}];`);
    }
  }
  const lines = [
    'compound=true;',
    'node [shape=box, style=rounded];',
    ...[...boxes].flatMap(([eclass, box]) => [`subgraph cluster_${eclass} {`, ...box, '}']),
    ...arrows,
  ];
  return `digraph egraph {\n${lines.map((line) => `  ${line}\n`).join('')}}`;
}
