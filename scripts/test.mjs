import { pnpm, setUp } from './workspace.mjs';

setUp();
pnpm(['exec', 'vitest', 'run', '--project=unit', ...process.argv.slice(2)]);
