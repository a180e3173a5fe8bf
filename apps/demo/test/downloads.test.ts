// A download is what the command writes, byte for byte.
import { describe, expect, test } from 'vitest';
import { examples } from '../src/tabs/spanning-tree/examples.js';
import { exportTree } from '../src/tabs/spanning-tree/jobs.js';
import { GEXF, written } from './command.js';

async function download(name, text, output, more = {}) {
  const request = { ...examples[0].input, graph: 'text', name, text, output, count: 1 };
  const file = await exportTree({ ...request, ...more });
  return Buffer.from(await file.arrayBuffer()).toString();
}

const FILES = {
  'plain.csv': 'Town,Neighbour,weight\nMálaga,b,1.50\nb,c,2\nMálaga,c,2\nd,c,7\n',
  'wide.csv': 'from;to;km;note\na;b;1,5;=1+1\nb;c;2,25;"x;y"\na;c;1,5;\nd;e;3;z\n',
  'bare.edgelist': '1 2\n2 3\n3 1\n3 4\n',
  'story.gexf': GEXF,
  'story.graphml': `<graphml><key id="l" for="node" attr.name="label"/>
    <key id="w" for="edge" attr.name="cost" attr.type="double"/><graph edgedefault="undirected">
    ${['Ann', 'Bo', 'Cy'].map((name, i) => `<node id="n${i}"><data key="l">${name}</data></node>`).join('')}
    <edge source="n0" target="n1"><data key="w">4</data></edge>
    <edge source="n2" target="n1"><data key="w">3</data></edge></graph></graphml>`,
};

describe.each(['csv', 'json', 'gexf'])('as %s', (output) => {
  const rows = output === 'csv' ? ['--keep-columns'] : [];

  test.each(Object.entries(FILES))('the tree and the clusters of %s', async (name, text) => {
    expect(await download(name, text, output)).toBe(written(name, text, output, ...rows));
    expect(await download(name, text, output, { count: 3, goal: 'maximum' })).toBe(
      written(name, text, output, '--clusters', '3', '--max'),
    );
  });

  test.each([
    [
      'from;to;km;note\na;b;1,5;x\nb;c;2;y\na;c;3;z\n',
      'from;to;km;note\na;b;;x\nb;c;2;y\na;c;0,5;z\n',
    ],
    ['from,to\na,b\nb,c\na,c\n', 'source,target,weight\na,b,\nb,c,1\na,c,0.5\n'],
  ])('an edited graph is as if its file had been edited (%#)', async (before, after) => {
    const weights = Float64Array.of(Number.NaN, before.includes('km') ? 2 : 1, 0.5);
    expect(await download('g.csv', before, output, { weights })).toBe(
      written('g.csv', after, output, ...rows, '--missing-weight', 'skip'),
    );
  });
});

test.each(['csv', 'json', 'geojson'])(
  'the tree and the clusters of places as %s',
  async (output) => {
    // A grid has many equal distances, whose order must be the command's too.
    const grid = Array.from({ length: 12 }, (_, i) => `p${i},${i % 3},${Math.floor(i / 3)}`);
    const text = `town,lat,lon\n${grid.join('\n')}\n`;
    expect(await download('p.csv', text, output)).toBe(written('p.csv', text, output));
    expect(await download('p.csv', text, output, { count: 5 })).toBe(
      written('p.csv', text, output, '--clusters', '5'),
    );
  },
);
