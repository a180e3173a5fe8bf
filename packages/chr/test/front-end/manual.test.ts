// The architecture page follows one rule through the compiler, and quotes what comes out.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../src/index.js';

const page = readFileSync(new URL('../../../../docs/architecture.md', import.meta.url), 'utf8');
const blocks = (language) =>
  [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)].flatMap(([, kind, text]) =>
    kind === language ? text : [],
  );
const unindented = (text) => text.replace(/^ +/gm, '');

const [program] = blocks('prolog');
const [general, direct] = blocks('js');
const options = { filename: 'stock.chr' };

test('the plan and the general module are as quoted', () => {
  const { code, explain } = compile(program, options);
  expect(explain().text).toContain(blocks('text')[2]);
  expect(unindented(code)).toContain(unindented(general));
});

test('the direct module is as quoted', () => {
  const declared = program.replace(
    /.*/,
    ':- chr_constraint stock(+dense_int, +int), add(+dense_int, +int).\n:- chr_key([stock/2], [1]).',
  );
  expect(compile(declared, options).code).toContain(direct);
});
