// Checks the directions of imports. Imports of types alone do not count.
import { run, tool } from './workspace.mjs';

const config = ['--config', 'scripts/imports.config.cjs'];
run(tool('depcruise'), [...config, 'packages', 'apps', 'examples']);
