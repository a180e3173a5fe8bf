import { expect, test } from 'vitest';
import { button, drop, shows, visit } from './browser.js';

test('a dropped table of points is drawn with its tree and clusters', async () => {
  const page = await visit('#spanning-tree', { viewport: { width: 1366, height: 657 } });
  await drop(page, 'farm.csv', 'name,x,y\nwell,0,0\ntank,3,4\nfarm,3,10\nbarn,11,10\n');
  await shows(page, 'Total weight 19');
  await shows(page, '4 points, by straight lines');
  await page.getByRole('spinbutton', { name: 'Clusters' }).fill('2');
  await shows(page, '2 clusters');
  expect(await button(page, 'Remove').count()).toBe(0);

  await drop(page, 'towns.csv', 'town,lat,lon\nKöln,50.94,6.96\nBonn,50.73,7.1\nUlm,48.4,9.99\n');
  await shows(page, '3 points, by great circles in km');
  await shows(page, 'GeoJSON');
});
