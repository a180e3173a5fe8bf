// Packs every public package into tarballs/.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { pnpm, publicPackages, root, setUp } from './workspace.mjs';

const { GITHUB_REPOSITORY, GITHUB_SERVER_URL = 'https://github.com' } = process.env;

/** @type {Map<string, string>} */
const originals = new Map();
process.on('exit', () => {
  for (const [path, text] of originals) writeFileSync(path, text);
});

/**
 * Gives a package the field `repository` until this script ends. npm accepts provenance only if
 * that field names the repository whose workflow publishes.
 * @param {string} folder
 */
function nameRepository(folder) {
  const path = join(folder, 'package.json');
  const text = readFileSync(path, 'utf8');
  const repository = {
    type: 'git',
    url: `git+${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}.git`,
    directory: relative(root, folder).replaceAll(sep, '/'),
  };
  originals.set(path, text);
  writeFileSync(path, JSON.stringify({ ...JSON.parse(text), repository }));
}

const destination = join(root, 'tarballs');
setUp('@equiv/cli');
rmSync(destination, { recursive: true, force: true });
for (const { folder } of publicPackages()) {
  if (GITHUB_REPOSITORY) nameRepository(folder);
  // Unlike npm, pnpm turns `workspace:` into real ranges and adds the workspace's licence.
  pnpm(['pack', '--pack-destination', destination], { cwd: folder, quiet: true });
}
for (const file of readdirSync(destination)) console.log(`tarballs/${file}`);
