import { spawnSync } from 'node:child_process';

/** Whether a peer's command runs here. If not, says which Debian package has it. */
export function installed(command: string, args: string[], debianPackage: string): boolean {
  if (spawnSync(command, args, { stdio: 'ignore' }).status === 0) return true;
  console.log(`\n(${command} is left out: install ${debianPackage} to compare with it)`);
  return false;
}
