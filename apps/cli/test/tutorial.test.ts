// Follows docs/tutorial.md as a reader would: edits the file, and types each command.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equiv, folder } from './run.js';

const page = readFileSync(new URL('../../../docs/tutorial.md', import.meta.url), 'utf8');

test('each command of the tutorial prints what the page shows', () => {
  const cwd = folder();
  let program = '';
  let commands = 0;
  for (const [, kind, block] of page.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    if (kind === 'prolog') {
      // The declarations with modes replace the earlier ones. Every other block is appended.
      program = block.includes('chr_key')
        ? block + program.replace(/^:- chr_constraint.*\n/gm, '')
        : program + block;
      writeFileSync(join(cwd, 'shop.chr'), program);
    } else if (kind === 'console') {
      for (const [, command, shown] of block.matchAll(/^\$ equiv (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        const args = command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ''));
        const { status, stdout, stderr } = equiv(args, { cwd });
        const printed = args.includes('--explain') ? stdout.slice(0, shown.length) : stdout;
        expect([status, stderr + printed], command).toEqual([0, shown]);
        commands++;
      }
    } else if (kind === 'js') {
      const args = ['--input-type=module', '--eval', block];
      const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
      expect(stdout).toBe(block.split('// ').at(-1));
    }
  }
  expect(commands).toBe(page.match(/^\$ /gm).length);
});
