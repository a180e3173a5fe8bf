// When npm installs this repository from a git URL, builds the command as one file.
import { pnpm, setUp } from './workspace.mjs';

// pnpm runs this too, from inside the very set-up below.
if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  setUp('@equiv/cli');
  const flags = ['--platform=node', '--format=esm', '--no-codeSplitting', '--file=dist/equiv.js'];
  pnpm(['exec', 'rolldown', 'apps/cli/dist/main.js', ...flags], { quiet: true });
}
