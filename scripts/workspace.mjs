// Sets the workspace up on a machine that has only Node and npm.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** @type {{ packageManager: string }} */
const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/**
 * Runs a command to its end and exits with its status if it fails.
 * A quiet command's output is shown only on failure, and one whose error matches `tolerate` gives ''.
 * @param {string} command
 * @param {string[]} args
 * @param {{ cwd?: string, quiet?: boolean, tolerate?: RegExp, env?: NodeJS.ProcessEnv }} [options]
 * @returns {string} the standard output of a quiet command
 */
export function run(command, args, { cwd = root, quiet = false, tolerate, env = {} } = {}) {
  const result = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    // npm and npx are batch files on Windows.
    shell: process.platform === 'win32' && /^np[mx]$/.test(command),
    env: { ...process.env, npm_config_loglevel: 'error', TURBO_TELEMETRY_DISABLED: '1', ...env },
  });
  if (result.status === 0) return result.stdout ?? '';
  if (tolerate?.test(result.stderr)) return '';
  if (quiet || result.error) {
    const output = result.error?.message ?? result.stdout + result.stderr;
    console.error(`Failed: ${[command, ...args].join(' ')}\n${output}`);
  }
  process.exit(result.status ?? 1);
}

/**
 * Runs the pinned pnpm, which npx fetches on first use.
 * @param {string[]} args
 * @param {Parameters<typeof run>[2]} [options]
 */
export function pnpm(args, options) {
  return run('npx', ['--yes', '--prefer-offline', packageManager, ...args], options);
}

/** Installs dependencies, unless that has been done for this lockfile. */
function install() {
  const lockfile = readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8');
  const stamp = join(root, 'node_modules/.installed-lockfile');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lockfile) return;
  pnpm(['install', '--frozen-lockfile', '--config.confirm-modules-purge=false'], { quiet: true });
  writeFileSync(stamp, lockfile);
}

/**
 * Installs dependencies, then builds the named packages and all they use (by default, everything).
 * @param {string[]} packages
 */
export function setUp(...packages) {
  install();
  const filters = packages.map((name) => `--filter=${name}`);
  pnpm(['exec', 'turbo', 'run', 'build', '--output-logs=errors-only', ...filters], { quiet: true });
}

/**
 * Runs a built entry point from the folder in which the user typed the npm command.
 * @param {string} entry path from the workspace root
 * @param {string[]} args
 */
export function launch(entry, args) {
  run(process.execPath, [join(root, entry), ...args], { cwd: process.env.INIT_CWD ?? root });
}

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {boolean} [private]
 * @property {{ url: string, directory: string }} [repository]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string | { default: string }>} [exports]
 */

/**
 * The packages that are published.
 * @param {string} [workspace]
 * @returns {{ folder: string, manifest: Manifest }[]}
 */
export function publicPackages(workspace = root) {
  return ['packages', 'apps']
    .flatMap((group) =>
      readdirSync(join(workspace, group)).map((name) => join(workspace, group, name)),
    )
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({
      folder,
      manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')),
    }))
    .filter(({ manifest }) => !manifest.private);
}

/**
 * Where `npm run tarballs` puts a package.
 * @param {Manifest} manifest
 */
export function tarballOf({ name, version }) {
  return join(root, 'tarballs', `${name.slice(1).replace('/', '-')}-${version}.tgz`);
}

/**
 * The path of one of the commands in tools/, which are installed on first use.
 * @param {string} name
 */
export function tool(name) {
  const path = join(root, 'tools/node_modules/.bin', name);
  if (!existsSync(path)) run('npm', ['ci'], { cwd: join(root, 'tools'), quiet: true });
  return path;
}
