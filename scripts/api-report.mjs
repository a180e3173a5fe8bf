// Writes each entry point's public declarations to api/. With --check, fails if one has changed.
// Other arguments name the folders of the packages to report; by default, all are.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { entryPoints } from './library/manifest.mjs';
import { publicPackages, root, run, setUp, tool } from './workspace.mjs';

const check = process.argv.includes('--check');
const only = process.argv.slice(2).filter((argument) => argument !== '--check');
const reports = join(root, 'api');
const scratch = mkdtempSync(join(tmpdir(), 'equiv-api-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/**
 * @param {string} folder
 * @param {string} types the entry point's declarations
 * @param {string} name
 */
function extract(folder, types, name) {
  const entry = join(folder, types);
  const compilerOptions = { target: 'es2023', module: 'nodenext', strict: true, types: [] };
  const config = {
    projectFolder: folder,
    mainEntryPointFilePath: entry,
    newlineKind: 'lf',
    compiler: { overrideTsconfig: { compilerOptions, files: [entry] }, skipLibCheck: true },
    apiReport: {
      enabled: true,
      reportFileName: name,
      reportFolder: scratch,
      reportTempFolder: join(scratch, 'temp'),
      includeForgottenExports: true,
    },
    docModel: { enabled: false },
    dtsRollup: { enabled: false },
    tsdocMetadata: { enabled: false },
    messages: {
      extractorMessageReporting: Object.fromEntries(
        ['default', 'ae-forgotten-export', 'ae-unresolved-link', 'ae-missing-release-tag'].map(
          (id) => [id, { logLevel: 'none', addToApiReportFile: false }],
        ),
      ),
    },
  };
  // The tool finds the package from where its configuration is.
  const path = join(folder, 'node_modules/api-extractor.json');
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(config));
  run(tool('api-extractor'), ['run', '--local', '--config', path], { quiet: true });
  rmSync(path);
  return readFileSync(join(scratch, `${name}.api.md`), 'utf8');
}

setUp('@equiv/cli');
/** @type {string[]} */
const faults = [];
const unclaimed = new Set(only.length > 0 ? [] : readdirSync(reports));
for (const { folder, manifest } of publicPackages()) {
  if (only.length > 0 && !only.includes(basename(folder))) continue;
  for (const { subpath, path } of entryPoints(manifest)) {
    // The kernel is for the siblings alone, and no part of the promise to users.
    if (subpath.startsWith('./kernel')) continue;
    const name = basename(folder) + subpath.slice(1).replaceAll('/', '-');
    const report = extract(folder, `dist/${path}.d.ts`, name);
    const file = join(reports, `${name}.api.md`);
    unclaimed.delete(basename(file));
    for (const [line] of report.matchAll(/(?<=^\/\/ @public \(undocumented\)\n)export .*/gm)) {
      faults.push(`${manifest.name} has no TSDoc for: ${line}`);
    }
    if (!check) writeFileSync(file, report);
    else if (!existsSync(file) || readFileSync(file, 'utf8') !== report) {
      faults.push(
        `api/${basename(file)} is out of date: run \`npm run api\` and review the change`,
      );
    }
  }
}
for (const file of unclaimed) faults.push(`api/${file} describes an entry point that is gone`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
