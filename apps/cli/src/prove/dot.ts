import { classGraph, type Solution } from '@equiv/congruence';

/** Graphviz reads escapes and character entities even in quotes. */
function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}

/** The classes in Graphviz's language: a box for each, with arrows from terms to their arguments. */
export function drawClasses({ congruence, statements }: Solution): string {
  const lines = ['compound=true;', 'node [shape=box, style=rounded];'];
  const classes = classGraph(congruence);
  for (const { id, nodes } of classes) {
    lines.push(`subgraph cluster_${id} {`, '  style=dashed;');
    for (const node of nodes) lines.push(`  t${node.id} [label=${quote(node.text)}];`);
    lines.push('}');
  }
  for (const { id, nodes } of classes) {
    for (const node of nodes) {
      for (const [i, target] of node.args.entries()) {
        const attributes = [];
        if (target !== id) attributes.push(`lhead=cluster_${target}`);
        if (node.args.length > 1) attributes.push(`label=${i + 1}`);
        lines.push(`t${node.id} -> t${target} [${attributes.join(', ')}];`);
      }
    }
  }
  for (const { kind, goal, left, right } of statements) {
    if (kind !== 'distinct' || goal) continue;
    const style = 'label="≠", dir=none, style=dotted, color=red, constraint=false';
    lines.push(`t${congruence.add(left)} -> t${congruence.add(right)} [${style}];`);
  }
  return `digraph classes {\n${lines.map((line) => `  ${line}\n`).join('')}}`;
}
