import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { GEXF, written } from '../command.js';
import { button, drop, eventually, radio, shows, texts, visit } from './browser.js';
import { mapLabels } from './site.js';

const menu = (page, name) => page.getByRole('combobox', { name: new RegExp(`^${name}`) });
const setClusters = (page, count) =>
  page.getByRole('spinbutton', { name: 'Clusters' }).fill(String(count));

/** Opens the tab on its small example, or on a file. */
async function open(name = undefined, contents = '', options = {}) {
  const page = await visit('#spanning-tree?v=1&graph=text&text=a+b', options);
  await (name ? drop(page, name, contents) : button(page, 'An edge list').click());
  return page;
}

async function download(page) {
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download').click(),
  ]);
  return [saved.suggestedFilename(), readFileSync(await saved.path(), 'utf8')];
}

describe('the map', () => {
  test('redraws with the slider, the goal, the weight and the clusters', async () => {
    const page = await open();
    await shows(page, 'Total weight 30');
    const picture = () => page.locator('.map svg g').innerHTML();
    const whole = await picture();
    await page.getByRole('slider').press('Home');
    await shows(page, 'No edges yet: 9 pieces');
    const bare = await picture();
    await page.keyboard.press('ArrowRight');
    await shows(page, 'joins Maple and Oak, weighs 1');
    expect((await picture()) === bare).toBe(false);
    await page.keyboard.press('ArrowLeft');
    await eventually(async () => (await picture()) === bare).toBe(true);

    // A new result is drawn whole, wherever the slider was.
    await button(page, 'Run').click();
    await shows(page, 'Edge 8 joins');
    await eventually(async () => (await picture()) === whole).toBe(true);

    await setClusters(page, 3);
    await shows(page, '3 clusters');
    await radio(page, 'Maximum').check();
    await shows(page, `Total weight ${12 + 11 + 10 + 6 + 5 + 4 + 4 + 1}`);
    await menu(page, 'Weight').selectOption({ label: 'delay' });
    await shows(page, `Total weight ${30 + 25 + 22 + 17 + 14 + 12 + 11 + 9}`);
  });

  test('on a phone has no weight over a name, and leaves out what has no room', async () => {
    const page = await open(undefined, '', { viewport: { width: 360, height: 640 } });
    await shows(page, 'Total weight 30');
    await eventually(async () => (await mapLabels(page)).texts.length).toBe(9 + 12);
    expect((await mapLabels(page)).overlaps).toEqual([]);

    const rows = Array.from(
      { length: 66 },
      (_, i) => `Station ${i % 13},Station ${i % 11},${i}000.5`,
    );
    await drop(page, 'dense.csv', `from,to,km\n${rows.join('\n')}`);
    await shows(page, '13 nodes');
    await eventually(() => mapLabels(page)).toEqual({
      texts: expect.arrayContaining(['Station 0', 'Station 12']),
      overlaps: [],
    });
  });

  test('is zoomed and dragged, and names the node under the pointer in full', async () => {
    const page = await visit('#spanning-tree');
    const label = page.locator('.map text', { hasText: 'ATL' });
    const at = async () => Math.round((await label.boundingBox()).x);
    await button(page, 'Show everything').click();
    const start = await at();
    await button(page, 'Zoom in').click();
    await eventually(at).not.toBe(start);
    await button(page, 'Show everything').click();
    await eventually(at).toBe(start);
    await page.mouse.move(100, 250);
    await page.mouse.down();
    await page.mouse.move(70, 250);
    await page.mouse.up();
    await eventually(at).toBe(start - 30);

    await drop(page, 'one.json', '{"nodes":[{"id":"ATL","label":"Atlanta"}],"links":[]}');
    await eventually(() => texts(page, '.map text')).toEqual(['ATL']);
    await page.locator('.map').hover();
    await eventually(() => texts(page, '.map text')).toEqual(['Atlanta']);
  });
});

describe('results', () => {
  test('are listed by name, and downloaded as the command writes them', async () => {
    const page = await open('story.gexf', GEXF);
    await shows(page, 'Total weight 13');
    const command = (...args) => written('story.gexf', GEXF, ...args);
    expect(await download(page)).toEqual(['story-tree.csv', command('csv', '--keep-columns')]);
    await setClusters(page, 2);
    await shows(page, '2 clusters 0 Myriel Éponine =Javert 3 1 Cosette, a child 1');
    expect(await download(page)).toEqual([
      'story-clusters.csv',
      '\ufeffnode,cluster,label\n0,0,Myriel\n2,0,Éponine\n87,0,\'=Javert\n5,1,"Cosette, a child"\n',
    ]);
    await radio(page, 'GEXF').check();
    expect((await download(page))[1]).toBe(command('gexf', '--clusters', '2'));
  });

  test('of a compressed file of 100,000 edges are listed in part, and downloaded whole', async () => {
    // A ring, whose one heavy edge is left out.
    const rows = Array.from(
      { length: 1e5 },
      (_, i) => `n${i},n${(i + 1) % 1e5},${i === 7 ? 9 : 2}`,
    );
    const page = await open('ring.csv.gz', gzipSync(`from,to,weight\n${rows.join('\n')}`));
    await shows(page, 'Total weight 199,998');
    await button(page, 'Step back').click();
    await shows(page, 'leaves 2 pieces. Only the main branches are drawn: 5,000 nodes.');
    expect(await download(page)).toEqual([
      'ring-tree.csv',
      `from,to,weight\n${rows.toSpliced(7, 1).join('\n')}\n`,
    ]);
    await setClusters(page, 50_000);
    await button(page, '49,984 more nodes').click();
    await button(page, '49,990 more clusters').click();
    await shows(page, '49,784 more nodes');
    expect(await page.locator('.clusters li').count()).toBeLessThan(1000);
    await page.reload();
    await page.getByText('Drop it here again').waitFor();
  });

  test('follow an edge that is removed or reweighed, in a download too', async () => {
    const page = await open();
    await shows(page, 'Total weight 30');
    const pick = (label) => menu(page, 'Change an edge').selectOption({ label });
    await button(page, 'Remove').click();
    await shows(page, 'Birch – Cedar takes the place of Ash – Birch');
    await shows(page, 'Total weight 31');
    await pick('Fir – Maple');
    await page.getByRole('spinbutton', { name: 'New value' }).fill('7.5');
    await shows(page, 'Fir – Maple takes the place of Elm – Hazel');
    await shows(page, 'Total weight 27.5');
    await pick('Maple – Oak');
    await button(page, 'Remove').click();
    await shows(page, '9 nodes, 10 edges, 2 components');
    expect((await download(page))[1]).toMatch(/Maple,0\nOak,1\n$/);
    await button(page, 'Put back').click();
    await shows(page, 'Maple – Oak joins two trees');
    await setClusters(page, 1);
    expect((await download(page))[1]).toMatch(
      /^from,to,cost,delay\n.*Birch,Cedar,5,8\nFir,Maple,7.5,25\n$/s,
    );
    await button(page, 'Undo changes').click();
    await shows(page, 'Total weight 30');
  });

  test('of points are drawn, listed and downloaded', async () => {
    const page = await open('farm.csv', 'name,x,y\nwell,0,0\ntank,3,4\nfarm,3,10\nbarn,11,10\n');
    await shows(page, 'Total weight 19 Tree edges 3 4 points, by straight lines');
    await setClusters(page, 2);
    await shows(page, '2 clusters 0 well tank farm 3 1 barn 1');
    expect(await button(page, 'Remove').count()).toBe(0);

    const towns = 'town,lat,lon\nKöln,50.94,6.96\nBonn,50.73,7.1\nUlm,48.4,9.99\n';
    await drop(page, 'towns.csv', towns);
    await shows(page, '3 points, by great circles in km');
    await radio(page, 'GeoJSON').check();
    // Engines differ in the last digits of a sine.
    const rounded = (text) => text.replace(/(\.\d{9})\d+/g, '$1');
    expect(rounded((await download(page))[1])).toBe(
      rounded(written('towns.csv', towns, 'geojson')),
    );
  });

  test('say when the total is rounded', async () => {
    const page = await open('g.csv', 'from,to,km\na,b,123456.789\nb,c,1\n');
    await shows(
      page,
      'Total weight ≈123,457.79 Tree edges 2 The total is rounded from 123457.789.',
    );
    await drop(page, 'g.csv', 'from,to,km\na,b,123456789012\nb,c,1\n');
    await shows(page, 'Total weight 123,456,789,013 Tree edges 2 3 nodes');
  });
});

describe('reading', () => {
  test('shows the columns that it took, and takes others', async () => {
    const page = await open('trips.csv', 'from,to,via,km\na,b,x,1\nb,c,x,2\nc,d,y,4\n');
    await shows(page, '4 nodes, 3 edges');
    expect(await menu(page, 'From').inputValue()).toBe('from');
    expect(await menu(page, 'To').inputValue()).toBe('to');
    await menu(page, 'To').selectOption('via');
    await shows(page, '5 nodes, 3 edges, 2 components');
  });

  test('says why a column cannot be the weight, and offers what can be done', async () => {
    const rows = 'a,b,100 km,5,fast\nb,c,20 km,tbd,slow\nc,d,3 km,7,slow\n';
    const page = await open('roads.csv', `from,to,length,toll,pace\n${rows}`);
    await shows(page, 'How should this file be read?');
    expect(await menu(page, 'Weight').locator(':checked').textContent()).toBe('choose…');
    for (const [label, cell] of [
      ['length', '100 km'],
      ['pace', 'fast'],
      ['toll', 'tbd'],
    ]) {
      await menu(page, 'Weight').selectOption({ label });
      await page.getByText(`the weight "${cell}" is not a number`).waitFor();
    }
    await button(page, 'Leave out invalid edges: 1 of 3').click();
    await shows(page, 'Total weight 12');
    await page.getByText('Reading options: skip invalid').click();
    await page.getByRole('textbox', { name: 'min weight' }).fill('low');
    await page.getByText('Error: min weight must be a number, not "low"').waitFor();
  });

  test('offers each remedy as a button, for a refusal and for a note', async () => {
    const page = await open();
    for (const [name, contents, remedy, result] of [
      ['m.csv', 'ltable_id,rtable_id\n1,1\n2,1\n3,2\n', /^The two sides have separate/, '5 nodes'],
      ['gap.csv', 'from,to,km\na,b,2\nb,c,\n', /^They weigh 1/, 'Total weight 3'],
      ['na.csv', 'from,to,km\na,b,2\nb,NA,3\n', /^Not missing "NA"/, 'Total weight 5'],
      ['pc.csv', 's,PC1,PC2\na,0.5,1.5\nb,3.5,5.5\nc,3.5,6.5\n', /^Points "PC1,PC2"/, '3 points'],
      ['loops.csv', 'from,to\na,a\nb,b\n', /^The two sides have separate/, '4 nodes'],
    ]) {
      await drop(page, name, contents);
      await page.getByRole('heading', { name }).waitFor();
      const offered = page.getByRole('button', { name: remedy });
      await offered.waitFor();
      expect(await page.locator('main').innerText()).not.toContain('`');
      await offered.click();
      await shows(page, result);
    }

    const idle = await visit('#spanning-tree?v=1&graph=maze&skipLines=1');
    await shows(idle, 'this has no effect on the format');
    await button(idle, 'Clear skip lines').click();
    await eventually(() => texts(idle, '.remedies')).toEqual([]);
  });
});
