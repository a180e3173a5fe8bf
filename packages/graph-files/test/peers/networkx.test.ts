import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readGraph, writeGraph } from '../../src/index.js';
import { keys, triples } from '../read.js';

const python = (script, input = '') =>
  execFileSync('/usr/bin/python3', ['-c', `import json, sys, networkx as nx\n${script}`], {
    input,
    encoding: 'utf8',
  });

test.each([
  [
    'repeated keys',
    '{"links": [{"source": "a", "target": "b", "key": 0, "km": 4}, {"source": "b", "target": "c", "key": 0, "km": 3}]}',
    [false, 3, 2, 7],
  ],
  ['a column called key', 'from,to,key,km\na,b,x,4\n', [false, 2, 1, 4]],
  ['arcs', 'p sp 3 2\na 1 2 4\na 2 1 3\n', [true, 3, 2, 7]],
  ['edges beside arcs', '*Vertices 3\n*Edges\n1 2 4\n*Arcs\n2 3 3\n', [true, 3, 3, 11]],
])('networkx reads the GEXF of %s', async (_, text, expected) => {
  const gexf = [...writeGraph(await readGraph(text), 'gexf')].join('');
  const script =
    'g = nx.read_gexf(sys.stdin.buffer)\nprint(json.dumps([g.is_directed(), len(g), g.size(), g.size("weight")]))';
  expect(JSON.parse(python(script, gexf))).toEqual(expected);
});

test('reads what networkx writes, with the one measurement as the weight', async () => {
  const script = `
g = nx.Graph()
g.add_edge("mill", "quay", km=2.5)
g.add_edge("quay", "fort", km=4.0)
g.add_node("lone")
texts = [getattr(nx, "generate_" + name)(g) for name in ["gexf", "graphml", "gml", "edgelist", "adjlist"]]
print(json.dumps(["\\n".join(lines) for lines in texts] + [json.dumps(nx.node_link_data(g))]))`;
  const [gexf, graphml, gml, edgelist, adjlist, json] = JSON.parse(python(script));
  for (const text of [gexf, graphml, gml, edgelist, json]) {
    expect(triples(await readGraph(text, { nodeKey: text === gml ? 'label' : 'id' }))).toEqual([
      ['mill', 'quay', 2.5],
      ['quay', 'fort', 4],
    ]);
  }
  expect(keys(await readGraph(adjlist, { fileName: 'g.adjlist' }))).toEqual([
    'mill',
    'quay',
    'fort',
    'lone',
  ]);
});
