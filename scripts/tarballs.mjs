// Packs every public package into tarballs/.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pnpm, publicPackages, root, setUp } from './workspace.mjs';

const destination = join(root, 'tarballs');
setUp('@equiv/cli');
rmSync(destination, { recursive: true, force: true });
for (const { folder } of publicPackages()) {
  // Unlike npm, pnpm turns `workspace:` into real ranges and adds the workspace's licence.
  pnpm(['pack', '--pack-destination', destination], { cwd: folder, quiet: true });
}
for (const file of readdirSync(destination)) console.log(`tarballs/${file}`);
