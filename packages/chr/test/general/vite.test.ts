import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { chr } from '../../src/vite.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const FILES = {
  'order.chr': `:- chr_constraint leq/2, rank(+int, -int), tag(+atom, +string).
    :- chr_function(weigh(+int, -int)).
    :- ensure_loaded(helpers).
    leq(X, Y), leq(Y, X) <=> X = Y.
    rank(N, R) <=> twice(N, M), weigh(M, R).`,
  'helpers.pl': 'twice(N, M) :- M is 2 * N.',
  'max.chr': ':- chr_constraint max(+int).\nmax(A) \\ max(B) <=> B =< A | true.',
  'main.ts': `import { createSolver as createMax } from './max.chr';
    import { createSolver } from './order.chr';
    const order = createSolver({ functions: { weigh: (n) => Number(n) + 1 } });
    const x = order.$variable();
    order.leq(x, 'a');
    order.leq('a', x);
    const max = createMax();
    max.max(3);
    max.max(7);
    export const result = [x.value, order.rank(4), order.$store('leq'), max.$store('max')];
    createSolver({
      functions: { weigh: Number },
      onChange(added) {
        for (const { name, args } of added) if (name === 'tag') args[0].length + args[1].length;
        // @ts-expect-error
        added[0].name === 'nothing';
      },
      saved: order.$save(),
    });
    export function misuse() {
      // @ts-expect-error
      order.tag(1, 'text');
      // @ts-expect-error
      order.rank('four');
      // @ts-expect-error
      order.$store('nothing');
      // @ts-expect-error
      createSolver();
    }`,
};
const RESULT = ['a', 9, [], [[7]]];

function project(files, options) {
  const root = mkdtempSync(join(tmpdir(), 'equiv-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'node_modules/@equiv'), { recursive: true });
  symlinkSync(here('../..'), join(root, 'node_modules/@equiv/chr'));
  symlinkSync(here('../../node_modules/vite'), join(root, 'node_modules/vite'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const lib = { entry: 'main.ts', formats: ['es'], fileName: () => 'main.mjs' };
  return { root, configFile: false, logLevel: 'silent', plugins: [chr(options)], build: { lib } };
}

test('a build runs, and its sources type-check against the declarations it leaves', async () => {
  const config = project({
    ...FILES,
    'vite.config.ts': `import chr from '@equiv/chr/vite';
      import { defineConfig } from 'vite';
      export default defineConfig({ plugins: [chr()] });`,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, noEmit: true, module: 'preserve', skipLibCheck: true },
      include: ['*.ts'],
    }),
  });
  await build(config);
  const { result } = await import(pathToFileURL(join(config.root, 'dist/main.mjs')).href);
  expect(result).toEqual(RESULT);
  const tsc = here('../../../../node_modules/.bin/tsc');
  const { status, stdout } = spawnSync(tsc, ['-p', config.root], { encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

test('the development server compiles rules, and leaves ?raw alone', async () => {
  const config = project(FILES, { declarations: false });
  const server = await createServer({ ...config, server: { middlewareMode: true, ws: false } });
  onTestFinished(() => server.close());
  expect((await server.ssrLoadModule('/main.ts')).result).toEqual(RESULT);
  expect((await server.ssrLoadModule('/max.chr?raw')).default).toBe(FILES['max.chr']);
  expect(existsSync(join(config.root, 'max.chr.d.ts'))).toBe(false);
});

test('an error names its place', async () => {
  const config = project({ ...FILES, 'max.chr': ':- chr_constraint max/1.\nmux(_) <=> true.' });
  await expect(build(config)).rejects.toThrow(/max\.chr:2:1.*mux\/1 is not a declared constraint/s);
});

test('a program loads only the files of its project, or of its package', async () => {
  const files = {
    'secret.pl': 'token(outside).',
    'app/facts.pl': 'token(project).',
    'app/node_modules/kit/facts.pl': 'token(kit).',
    'app/src/own.chr': ":- include('../facts').",
    'app/src/up.chr': ":- include('../../secret').",
    'app/src/linked.chr': ':- include(link).',
    'app/node_modules/kit/rules/own.chr': ":- include('../facts').",
    'app/node_modules/kit/rules/up.chr': ":- include('../../../facts').",
  };
  const bundle = async (program, options) => {
    const config = project({ ...files, 'app/main.ts': `export * from '${program}';` }, options);
    symlinkSync(join(config.root, 'secret.pl'), join(config.root, 'app/src/link.pl'));
    const settings = { ...config.build, write: false, rollupOptions: { external: [/^@equiv/] } };
    const [{ output }] = await build({
      ...config,
      root: join(config.root, 'app'),
      build: settings,
    });
    return output[0].code;
  };
  expect(await bundle('./src/own.chr')).toContain('token(project)');
  expect(await bundle('kit/rules/own.chr')).toContain('token(kit)');
  for (const program of ['./src/up.chr', './src/linked.chr', 'kit/rules/up.chr']) {
    await expect(bundle(program)).rejects.toThrow(/is outside .*option root/);
  }
  expect(await bundle('./src/up.chr', { root: '..' })).toContain('token(outside)');
});

test('declarations are brought up to date, unless the user wrote them', async () => {
  const own = 'export declare function createSolver(): unknown;\n';
  const stale = '// Generated by @equiv/chr from order.chr. Do not edit.\n';
  const config = project({ ...FILES, 'max.chr.d.ts': own, 'order.chr.d.ts': stale });
  await build(config);
  expect(readFileSync(join(config.root, 'max.chr.d.ts'), 'utf8')).toBe(own);
  expect(readFileSync(join(config.root, 'order.chr.d.ts'), 'utf8')).toContain('rank(');
});

test('text that is not UTF-8 is refused', async () => {
  const config = project({ ...FILES, 'helpers.pl': Buffer.from("drink('caf\xe9').", 'latin1') });
  await expect(build(config)).rejects.toThrow('not UTF-8');
});
