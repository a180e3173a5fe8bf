// Uses the packed packages as a user would, in empty folders outside the checkout.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { entryPoints } from '../../scripts/library/manifest.mjs';
import { publicPackages, root, tarballOf, tool } from '../../scripts/workspace.mjs';
import { compileExamples, examplesIn, runExample } from '../examples.js';

const packages = new Map(publicPackages().map((p) => [p.manifest.name, p]));
// npm hands its settings to the scripts it runs, and a user's shell has none of ours.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|execpath|config_(user_agent|local_prefix|loglevel))|INIT_CWD)/.test(
        name,
      ),
  ),
);

function sh(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const tarball = (name) => tarballOf(packages.get(name).manifest);

/** The tarballs of a package and of the siblings that it needs. */
function closure(name) {
  const names = new Set([name]);
  for (const each of names) {
    for (const dependency of Object.keys(packages.get(each).manifest.dependencies ?? {})) {
      if (packages.has(dependency)) names.add(dependency);
    }
  }
  return [...names].map(tarball);
}

function install(specs, type = 'module', cleanUp = onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), 'equiv-user-'));
  cleanUp(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }));
  sh(folder, 'npm', 'install', '--no-audit', '--prefer-offline', ...specs);
  return folder;
}

function expectWorkingCommand(folder) {
  const equiv = join(folder, 'node_modules/.bin/equiv');
  expect(sh(folder, equiv, '--version').trim()).toBe(packages.get('@equiv/cli').manifest.version);
  expect(sh(folder, equiv, 'demo')).toMatch(/305 US airports/);
  writeFileSync(join(folder, 'edges.csv'), 'source,target,weight\na,b,1\nb,c,2\na,c,4\n');
  expect(JSON.parse(sh(folder, equiv, 'mst', 'edges.csv', '--json'))).toMatchObject({
    treeEdges: 2,
    weight: 3,
  });
  writeFileSync(
    join(folder, 'p.chr'),
    ':- chr_constraint p/1.\np(X) <=> member(X, [1]) | true.\np(X) <=> X = done.',
  );
  expect(
    JSON.parse(sh(folder, equiv, 'chr', 'run', 'p.chr', '--query', 'p(1), p(Y)', '--json')),
  ).toMatchObject({ bindings: { Y: 'done' } });
}

beforeAll(() => sh(root, 'npm', 'run', 'tarballs'), 600_000);

describe.each([...packages.keys()])('%s', (name) => {
  const isLibrary = name !== '@equiv/cli';

  test('holds only what users need, with its licence', () => {
    const files = sh(root, 'tar', '-tzf', tarball(name))
      .trim()
      .split('\n')
      .map((file) => file.replace('package/', ''));
    expect(files).toEqual(expect.arrayContaining(['LICENSE', 'README.md']));
    const needed =
      /^(LICENSE|README\.md|CHANGELOG\.md|package\.json|[\w-]+\.d\.ts|(dist|generated)\/.*\.(m?js|d\.m?ts)|dist\/cjs\/package\.json|rules\/.*\.chr)$/;
    expect(files.filter((file) => !needed.test(file))).toEqual([]);
  });

  test('passes publint and are-the-types-wrong', () => {
    sh(root, tool('publint'), 'run', '--strict', tarball(name));
    if (isLibrary) sh(root, tool('attw'), tarball(name));
  });

  test.runIf(isLibrary)("installs alone, and runs and type-checks its README's examples", () => {
    const { folder: source, manifest } = packages.get(name);
    const available = new RegExp(
      `^(${[name, ...Object.keys(manifest.dependencies ?? {}), 'graphology'].join('|')})(/|$)`,
    );
    const imports = (code) => [...code.matchAll(/from '(.*)'/g)].map(([, specifier]) => specifier);
    const all = examplesIn(readFileSync(join(source, 'README.md'), 'utf8'));
    const examples = all.filter((code) =>
      imports(code).every((specifier) => available.test(specifier)),
    );
    expect(examples[0], 'the first example needs nothing else').toBe(all[0] ?? 'an example');
    const folder = install([
      ...closure(name),
      ...(examples.flatMap(imports).includes('graphology') ? ['graphology'] : []),
    ]);
    const files = examples.map((_, i) => `example-${i}.ts`);
    for (const [i, file] of files.entries()) writeFileSync(join(folder, file), examples[i]);
    expect(
      compileExamples(files, folder, [
        '--module',
        'esnext',
        '--moduleResolution',
        'bundler',
        '--noEmit',
      ]),
    ).toBe('');
    expect(compileExamples(files, folder)).toBe('');
    for (const file of files) expect(runExample(file, folder)).toBe('');
  });
});

describe('from CommonJS', () => {
  const libraries = [...packages.values()].filter(
    ({ manifest }) => entryPoints(manifest).length > 0,
  );
  const specifiers = libraries.flatMap(({ manifest }) =>
    entryPoints(manifest).map(({ subpath }) => manifest.name + subpath.slice(1)),
  );
  /** The first example of each README, where CommonJS can express it. */
  const examples = libraries
    .map(({ folder }) => examplesIn(readFileSync(join(folder, 'README.md'), 'utf8'))[0])
    .filter((code) => !/^(\S.*)?\bawait\b|import\.meta/m.test(code));
  const sources = [...examples.map((_, i) => `example-${i}.ts`), 'entries.ts'];
  const OLD_NODE = '--no-experimental-require-module';
  const TYPESCRIPT_7 = join(root, 'node_modules/.bin/tsc');
  const STRICT = ['--strict', '--target', 'es2022'];
  let folder = '';
  let remove = () => {};
  let exported = {};
  const write = (file, text) => writeFileSync(join(folder, file), text);

  beforeAll(() => {
    const tarballs = libraries.map(({ manifest }) => tarball(manifest.name));
    folder = install([...tarballs, 'graphology', '@types/node@20'], 'commonjs', (cleanUp) => {
      remove = cleanUp;
    });
    const listing = `const names = {};
      for (const name of ${JSON.stringify(specifiers)}) names[name] = Object.keys(await import(name));
      console.log(JSON.stringify(names));`;
    exported = JSON.parse(sh(folder, 'node', '--input-type=module', '--eval', listing));
    for (const [i, code] of examples.entries()) write(sources[i], code);
    // An entry point without declarations is a type error. Internal exports have none of their own.
    const uses = specifiers.map(
      (specifier, i) => `import * as m${i} from '${specifier}';
        expectSame(${JSON.stringify(exported[specifier])}.filter((name) => !(name in m${i})), []);`,
    );
    write(
      'entries.ts',
      `declare const expectSame: (a: unknown, b: unknown) => void;\n${uses.join('\n')}`,
    );
    write('expect.js', "globalThis.expectSame = require('node:assert').deepStrictEqual;");
  }, 300_000);
  afterAll(() => remove());

  test.each([[[]], [[OLD_NODE]]])(
    'require and import give one copy, with the flags %j',
    (flags) => {
      write(
        'both.js',
        `const assert = require('node:assert');
      process.on('warning', (warning) => assert.fail(warning));
      for (const [name, members] of Object.entries(${JSON.stringify(exported)})) {
        const required = require(name);
        import(name).then((imported) => {
          assert.deepStrictEqual(Object.keys(imported), members);
          for (const member of members) assert.strictEqual(required[member], imported[member]);
        });
      }`,
      );
      sh(folder, 'node', ...flags, 'both.js');
    },
  );

  test('so does a bundler', async () => {
    write('required.js', "module.exports = require('@equiv/union-find');");
    write(
      'imported.mjs',
      `import { UnionFind } from '@equiv/union-find';
      import required from './required.js';
      console.log(new required.UnionFind() instanceof UnionFind);`,
    );
    await build({
      input: join(folder, 'imported.mjs'),
      output: { file: join(folder, 'bundle.mjs') },
    });
    expect(sh(folder, 'node', 'bundle.mjs')).toMatch(/true/);
  });

  test('and the two kinds of module see the same types', () => {
    write(
      'made.cts',
      "import { UnionFind } from '@equiv/union-find';\nexport const sets = new UnionFind();",
    );
    write(
      'used.mts',
      `import type { UnionFind } from '@equiv/union-find';
      import chr from '@equiv/chr/vite';
      import { sets } from './made.cjs';
      export const used: [UnionFind, string] = [sets, chr().name];`,
    );
    sh(folder, tool('tsc'), ...STRICT, '--noEmit', '--module', 'node16', 'used.mts');
    sh(folder, tool('tsc'), ...STRICT, '--noEmit', '--module', 'preserve', 'used.mts');
  });

  test.each([
    ['5', 'commonjs'],
    ['5', 'node16'],
    ['7', 'commonjs'],
  ])('TypeScript %s compiles the examples with module: %s, and they run', (version, module) => {
    const tsc = version === '5' ? tool('tsc') : TYPESCRIPT_7;
    const output = `out-${version}-${module}`;
    sh(
      folder,
      tsc,
      ...STRICT,
      '--esModuleInterop',
      '--types',
      'node',
      '--module',
      module,
      '--outDir',
      output,
      ...sources,
    );
    for (const source of sources) {
      sh(folder, 'node', OLD_NODE, '-r', './expect.js', join(output, source.replace(/ts$/, 'js')));
    }
  });

  test('ts-node runs them', () => {
    write('all.ts', sources.map((source) => `import './${source.slice(0, -3)}';`).join('\n'));
    const options = { module: 'commonjs', target: 'es2022', esModuleInterop: true, strict: true };
    sh(
      folder,
      tool('ts-node'),
      '-O',
      JSON.stringify({ ...options, moduleResolution: 'node10' }),
      '-r',
      './expect.js',
      'all.ts',
    );
  });

  test('Jest runs them, with no settings', () => {
    sh(
      folder,
      tool('tsc'),
      ...STRICT,
      '--esModuleInterop',
      '--module',
      'commonjs',
      '--outDir',
      'out',
      ...sources,
    );
    const tests = sources.map(
      (source) => `test('${source}', () => void require('./out/${source.slice(0, -3)}'));`,
    );
    write(
      'all.test.js',
      `globalThis.expectSame = (a, b) => expect(a).toEqual(b);\n${tests.join('\n')}`,
    );
    expect(JSON.parse(sh(folder, tool('jest'), '--json')).numPassedTests).toBe(sources.length);
  });
});

test('UnionFind alone bundles to under 2 kB gzipped', async () => {
  const input = join(install(closure('@equiv/union-find')), 'entry.js');
  writeFileSync(input, "export { UnionFind } from '@equiv/union-find';");
  const { output } = await build({ input, write: false, output: { minify: true } });
  const size = gzipSync(output[0].code).length;
  console.log(`UnionFind is ${size} bytes gzipped`);
  expect(output[0].imports).toEqual([]);
  expect(size).toBeLessThan(2000);
});

test('CHR rules without queries bundle to under 30 kB gzipped, also if they call goals', async () => {
  const folder = install(closure('@equiv/chr'));
  const { compile } = await import(
    pathToFileURL(createRequire(join(folder, 'x.js')).resolve('@equiv/chr')).href
  );
  const order = readFileSync(join(root, 'apps/bench/rules/order.chr'), 'utf8');
  for (const body of [
    'aggregate_all(count, member(_, Xs), R)',
    'aggregate_all(sum(X), member(X, Xs), R)',
    'setof(X, Y^find_chr_constraint(leq(X, Y)), R)',
    'maplist(leq(R), Xs)',
    'foldl([X, A, B]>>(B is A + X), Xs, 0, R)',
  ]) {
    const input = join(folder, 'rules.js');
    const text = `${order}\n:- chr_constraint go/2.\ngo(Xs, R) <=> ${body}.`;
    writeFileSync(input, compile(text, { queries: false }).code);
    const { output } = await build({ input, write: false, output: { minify: true } });
    expect(output[0].imports).toEqual([]);
    expect(gzipSync(output[0].code).length, body).toBeLessThan(30_000);
  }
});

test('the tarballs together give a working command', () => {
  expectWorkingCommand(install([...packages.keys()].map(tarball)));
});

test('so does the repository, installed from its git URL', () => {
  expectWorkingCommand(install(['--allow-git=root', `git+${pathToFileURL(root)}`]));
});
