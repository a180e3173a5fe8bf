// Rehearses two releases of the committed code in a temporary clone. It publishes only to a
// Verdaccio that it starts on loopback, with no uplinks.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pnpm, publicPackages, root, run, tool } from './workspace.mjs';

const CORE = '@equiv/union-find';
const REPOSITORY = 'rehearsal/equiv';
const scratch = mkdtempSync(join(tmpdir(), 'equiv-release-'));
const inClone = { cwd: join(scratch, 'clone'), quiet: true };

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  await once(server.close(), 'close');
  return port;
}

async function startRegistry() {
  const address = `127.0.0.1:${await freePort()}`;
  const config = join(scratch, 'verdaccio.yaml');
  const packages = { '@equiv/*': { access: '$all', publish: '$all' } };
  // JSON is YAML.
  writeFileSync(
    config,
    JSON.stringify({
      storage: join(scratch, 'storage'),
      uplinks: {},
      packages,
      web: { enable: false },
    }),
  );
  const server = spawn(tool('verdaccio'), ['--config', config, '--listen', address], {
    stdio: 'ignore',
  });
  server.unref();
  process.on('exit', () => {
    server.kill();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  });
  for (let tries = 0; tries < 150; tries++) {
    if ((await fetch(`http://${address}/-/ping`).catch(() => undefined))?.ok) return address;
    await setTimeout(200);
  }
  throw new Error('Verdaccio did not start');
}

const address = await startRegistry();
const registry = `http://${address}/`;
const scoped = `@equiv:registry=${registry}\n//${address}/:_authToken=rehearsal\n`;

/**
 * @param {string} name
 * @returns {Promise<import('./workspace.mjs').Manifest>}
 */
async function latest(name) {
  const response = await fetch(`${registry}${name}/latest`, { headers: { connection: 'close' } });
  assert.ok(response.ok, `${name} was not published`);
  return /** @type {import('./workspace.mjs').Manifest} */ (await response.json());
}

/** Does what the release workflow does, but for provenance, and checks that every version arrived. */
async function release() {
  pnpm(['run', 'version-packages'], inClone);
  run('npm', ['run', 'tarballs'], { ...inClone, env: { GITHUB_REPOSITORY: REPOSITORY } });
  // Both the scope and the default name the local registry, so that no other can apply.
  run(process.execPath, ['scripts/publish.mjs'], {
    ...inClone,
    env: { npm_config_registry: registry },
  });
  const released = publicPackages(inClone.cwd).map(({ manifest }) => manifest);
  for (const { name, version } of released) {
    const published = await latest(name);
    assert.equal(published.version, version);
    assert.ok(published.repository?.url.endsWith(`/${REPOSITORY}.git`), name);
  }
  console.log(`Published ${released.map(({ name, version }) => `${name}@${version}`).join(', ')}`);
}

run('git', ['clone', '--quiet', root, inClone.cwd]);
run('git', ['checkout', '-B', 'main'], inClone);
pnpm(['install', '--frozen-lockfile'], inClone);
writeFileSync(join(inClone.cwd, '.npmrc'), scoped);
await release();

const before = await latest(CORE);
const bump = before.version.startsWith('0.') ? 'minor' : 'major';
writeFileSync(
  join(inClone.cwd, '.changeset/rehearsal.md'),
  `---\n'${CORE}': ${bump}\n---\n\nA rehearsed change.\n`,
);
await release();

const core = await latest(CORE);
assert.notEqual(core.version, before.version);
assert.match(
  readFileSync(join(inClone.cwd, 'packages/union-find/CHANGELOG.md'), 'utf8'),
  /A rehearsed change/,
);
const dependants = publicPackages(inClone.cwd).filter(
  ({ manifest }) => manifest.dependencies?.[CORE],
);
assert.ok(dependants.length > 0);
for (const { manifest } of dependants) {
  assert.equal((await latest(manifest.name)).dependencies?.[CORE], core.version, manifest.name);
}
console.log(`${dependants.length} dependants now ask for ${CORE}@${core.version}`);

const asUser = { cwd: join(scratch, 'user'), quiet: true };
mkdirSync(asUser.cwd);
writeFileSync(join(asUser.cwd, 'package.json'), '{}');
run('npm', ['install', '--no-audit', `--registry=${registry}`, '@equiv/congruence'], asUser);
const program = `
  import { prove } from '@equiv/congruence';
  console.log(prove('a = b. ?- f(a) = f(b).').goals[0].equal);`;
assert.equal(
  run(process.execPath, ['--input-type=module', '--eval', program], asUser).trim(),
  'true',
);
console.log('@equiv/congruence installs by name and runs');
