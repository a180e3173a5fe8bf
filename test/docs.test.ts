import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { publicPackages, root } from '../scripts/workspace.mjs';
import { compileExamples, examplesIn, runExample } from './examples.js';

const pages = [
  join(root, 'README.md'),
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(root, 'docs', name)),
  ...publicPackages().map(({ folder }) => join(folder, 'README.md')),
].map((path) => ({ path, page: relative(root, path), text: readFileSync(path, 'utf8') }));

const examples = pages.flatMap(({ page, text }) =>
  examplesIn(text).map((code, i) => ({
    page,
    number: i + 1,
    code,
    file: `${page.replace(/\W/g, '-')}-${i + 1}.ts`,
  })),
);

// The examples package depends on everything that the docs import.
const folder = join(root, 'examples/generated/docs');
let complaints = 'not compiled';

beforeAll(() => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const { file, code } of examples) writeFileSync(join(folder, file), code);
  complaints = compileExamples(
    examples.map(({ file }) => file),
    folder,
  );
}, 120_000);

test('the examples type-check under strict', () => {
  expect(complaints).toBe('');
});

test.each(examples)('example $number of $page gives the results shown', ({ file }) => {
  expect(runExample(file, folder)).toBe('');
});

/** The anchors that GitHub gives to the headings of a page. */
const anchorsOf = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links of $page lead somewhere', ({ path, text }) => {
  const prose = text.replace(/^```.*?^```|`[^`]*`/gms, '');
  const links = [...prose.matchAll(/\]\((?!https?:)([^)]+)/g)].map(([, link]) => link);
  const isBroken = (link) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  expect(links.filter(isBroken)).toEqual([]);
});
