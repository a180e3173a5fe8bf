// Checks the directions of imports. Imports of types alone do not count.
import { root, run, setUp, tool } from './workspace.mjs';

setUp('@equiv/cli');
const config = ['--config', 'scripts/imports.config.cjs'];
run(tool('depcruise'), [...config, 'packages', 'apps', 'examples'], { cwd: root });
