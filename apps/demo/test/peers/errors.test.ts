import { describe, expect, test } from 'vitest';
import { button, editor, eventually, type, visit } from './browser.js';

/** The text of the line that has the cursor, if the cursor is in sight. */
const lineInSight = (page) =>
  page.evaluate(() => {
    const { focusNode } = getSelection();
    const line = (focusNode.closest ? focusNode : focusNode.parentElement).closest('.cm-line');
    const { left, bottom } = line?.getBoundingClientRect() ?? { left: 0, bottom: 0 };
    return line?.contains(document.elementFromPoint(left + 15, bottom - 3)) && line.textContent;
  });

describe.each([
  [1366, 657],
  [360, 640],
])('in a window of %i by %i', (width, height) => {
  const viewport = { width, height };

  test.each([
    ['union-find', 'Unions and finds'],
    ['rules', 'Program text'],
    ['rewrite', 'Goal text'],
  ])('an error in %s does not cover the line being typed', async (id, field) => {
    const page = await visit(`#${id}`, { viewport });
    await type(page, field, 'find(1 1');
    await page.locator('.dock .problem').first().waitFor();
    await eventually(() => lineInSight(page)).toBe('find(1 1');
    for (let line = 2; line < 20; line++) {
      await page.keyboard.press('Enter');
      await page.keyboard.insertText(`x${line}`);
      await eventually(() => lineInSight(page)).toContain(`x${line}`);
    }
  });

  test.each([
    ['rules', 'Program text', `${'a.\n'.repeat(60)}b c.\n${'a.\n'.repeat(60)}`, 'b !c.'],
    ['rules', 'Query text', 'leq(A B)', 'leq(A !B)'],
    ['rewrite', 'Term text', 'f(a b)', 'f(a !b)'],
    ['spanning-tree', 'Graph text', 'from,to,cost\na,b,2\nb,c,dear\nc,d,1', 'dear'],
  ])('a click on an error in %s goes to its place in the %s', async (id, field, text, marked) => {
    const page = await visit(`#${id}`, { viewport });
    if (id === 'spanning-tree') await button(page, 'An edge list').click();
    await type(page, field, text);
    await editor(page, field).blur();
    await page.evaluate(() => scrollTo(0, 0));
    await page
      .getByRole('button', { name: /^Error.* at line/ })
      .first()
      .click();
    await eventually(() => lineInSight(page)).toContain(marked.replace('!', ''));
    await page.keyboard.insertText('!');
    expect(await lineInSight(page)).toContain(marked);
  });
});

test('a click on a note of a type error goes to its piece', async () => {
  const page = await visit('#unification');
  await button(page, 'A type error').click();
  await page.getByRole('button', { name: /^"Ada"/ }).click();
  await page.keyboard.insertText('!');
  expect(await lineInSight(page)).toContain('!"Ada"');
});
