// Uses the packed packages as a user would, in empty folders outside the checkout.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { publicPackages, root, tool } from '../../scripts/workspace.mjs';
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

function tarball(name) {
  const { folder, manifest } = packages.get(name);
  return join(root, 'tarballs', `equiv-${basename(folder)}-${manifest.version}.tgz`);
}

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

function install(specs) {
  const folder = mkdtempSync(join(tmpdir(), 'equiv-user-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  sh(folder, 'npm', 'install', '--no-audit', '--prefer-offline', ...specs);
  return folder;
}

function expectWorkingCommand(folder) {
  const equiv = join(folder, 'node_modules/.bin/equiv');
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
    if (isLibrary) sh(root, tool('attw'), '--profile', 'esm-only', tarball(name));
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

test('UnionFind alone bundles to under 2 kB gzipped', async () => {
  const input = join(install(closure('@equiv/union-find')), 'entry.js');
  writeFileSync(input, "export { UnionFind } from '@equiv/union-find';");
  const { output } = await build({ input, write: false, output: { minify: true } });
  const size = gzipSync(output[0].code).length;
  console.log(`UnionFind is ${size} bytes gzipped`);
  expect(output[0].imports).toEqual([]);
  expect(size).toBeLessThan(2000);
});

test('the tarballs together give a working command', () => {
  expectWorkingCommand(install([...packages.keys()].map(tarball)));
});

test('so does the repository, installed from its git URL', () => {
  expectWorkingCommand(install([`git+${pathToFileURL(root)}`]));
});
