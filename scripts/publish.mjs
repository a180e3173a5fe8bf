// Uploads each tarball in tarballs/ whose version the registry lacks, so a failed run can be repeated.
// Arguments go to `npm publish`. This needs only Node and npm, and no installed dependency.
import { publicPackages, run, tarballOf } from './workspace.mjs';

/** @typedef {import('./workspace.mjs').Manifest} Manifest */

const manifests = new Map(publicPackages().map(({ manifest }) => [manifest.name, manifest]));
const done = new Set();

/** @param {Manifest} manifest */
function isPublished({ name, version }) {
  const args = ['view', `${name}@${version}`, 'version', '--prefer-online'];
  return run('npm', args, { quiet: true, tolerate: /\bE404\b/ }).trim() !== '';
}

/**
 * Publishes a package after the siblings that it needs, so that whatever arrives can be installed.
 * @param {Manifest | undefined} manifest
 */
function publish(manifest) {
  if (!manifest || done.has(manifest)) return;
  done.add(manifest);
  for (const name of Object.keys(manifest.dependencies ?? {})) publish(manifests.get(name));
  if (isPublished(manifest)) console.log(`${manifest.name}@${manifest.version} is already there`);
  else run('npm', ['publish', tarballOf(manifest), '--access=public', ...process.argv.slice(2)]);
}

for (const manifest of manifests.values()) publish(manifest);
