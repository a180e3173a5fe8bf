import { launch, setUp } from './workspace.mjs';

const args = process.argv.slice(2);
setUp('@equiv/cli');
launch('apps/cli/dist/main.js', args.length > 0 ? args : ['demo']);
