import { join } from 'node:path';
import { root, run, setUp } from './workspace.mjs';

const demo = join(root, 'apps/demo');
const vite = join(demo, 'node_modules/vite/bin/vite.js');

setUp('@equiv/demo');
run(process.execPath, [vite, 'preview', ...process.argv.slice(2)], { cwd: demo });
