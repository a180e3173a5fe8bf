import { launch, setUp } from './workspace.mjs';

setUp('@equiv/bench');
launch('apps/bench/dist/main.js', process.argv.slice(2));
