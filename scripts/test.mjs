import { availableParallelism } from 'node:os';
import { pnpm, setUp } from './workspace.mjs';

setUp();
// Vitest would leave one core idle, which on two cores means one file at a time.
process.env.VITEST_MAX_WORKERS ??= String(availableParallelism());
pnpm(['exec', 'vitest', 'run', '--project=unit', ...process.argv.slice(2)]);
