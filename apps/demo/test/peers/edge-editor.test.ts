import { expect, test } from 'vitest';
import { button, shows, visit } from './browser.js';

test('the tree mends when an edge of a small graph is removed or reweighed', async () => {
  const page = await visit('#spanning-tree', { viewport: { width: 1366, height: 657 } });
  await button(page, 'An edge list').click();
  await shows(page, 'Total weight 30');
  const pick = (label) =>
    page.getByRole('combobox', { name: 'Change an edge' }).selectOption({ label });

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
  await button(page, 'Put back').click();
  await shows(page, 'Maple – Oak joins two trees');
  expect(await button(page, 'Download').count()).toBe(0);
  await button(page, 'Undo changes').click();
  await shows(page, 'Total weight 30');
});
