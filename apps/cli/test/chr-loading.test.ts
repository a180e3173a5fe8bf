import { execSync, spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equiv, folder, main } from './run.js';

function project() {
  const cwd = folder();
  for (const name of ['app', 'lib', 'other']) mkdirSync(join(cwd, name));
  writeFileSync(join(cwd, 'app/main.pl'), ":- use_module('../lib/units'), use_module(own).");
  writeFileSync(join(cwd, 'app/own.pl'), ':- module(own, []).');
  writeFileSync(
    join(cwd, 'lib/units.pl'),
    ':- module(units, [dozen/1]).\n:- chr_constraint dozen/1.',
  );
  return cwd;
}

test.each([[['run', '--query', 'true']], [['compile']], [['check']]])(
  '%j loads a file outside the folder only with --root',
  ([command, ...flags]) => {
    const cwd = project();
    const stderrWith = (...root) =>
      equiv(['chr', command, 'app/main.pl', ...flags, ...root], { cwd }).stderr;
    expect(stderrWith()).toMatch(/lib\/units\.pl is not loaded.*--root/);
    expect(stderrWith('--root', 'lib')).toBe('');
  },
);

test('--root must be a folder, and allows nothing beside it', () => {
  const cwd = project();
  const run = (root) =>
    equiv(['chr', 'run', 'app/main.pl', '-q', 'dozen(1)', '--root', root], { cwd });
  expect(run('.')).toEqual({ status: 0, stdout: 'dozen(1).\n', stderr: '' });
  expect(run('other')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/outside .* and other/),
  });
  expect(run('nowhere')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--root nowhere/),
  });
  expect(run('app/own.pl').stderr).toMatch(/is not a folder/);
});

test.each([
  ['run', /^low\(3\)\.\n$/],
  ['compile', /^Emitter: direct/],
])('the help of chr %s ends with an example that runs', (command, printed) => {
  const example = equiv(['chr', command, '--help']).stdout.split('Example:\n')[1];
  const line = example.replace('equiv ', `"${process.execPath}" "${main}" `);
  expect(execSync(line, { encoding: 'utf8', stdio: 'pipe' })).toMatch(printed);
});

test('help. helps, unless the program has a help of its own', () => {
  const cwd = folder({ 'plain.pl': '', 'own.pl': 'help :- write(mine).' });
  const ask = (file) => equiv(['chr', 'run', file], { cwd, input: 'help.\n' });
  expect(ask('plain.pl')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/Ctrl-C/),
  });
  expect(ask('own.pl')).toEqual({ status: 0, stdout: 'mine\ntrue.\n', stderr: '' });
});

test.skipIf(process.platform === 'win32')(
  'at a terminal, SIGINT stops a goal and keeps the store',
  async () => {
    // Pipes stand in for the terminal.
    const cwd = folder({
      'p.pl': ':- chr_constraint kept/1.',
      'terminal.cjs': 'Object.assign(process.stdin, { isTTY: true, setRawMode() {} });',
    });
    const env = { ...process.env, EQUIV_HISTORY: join(cwd, 'history') };
    const child = spawn(process.execPath, ['-r', './terminal.cjs', main, 'chr', 'run', 'p.pl'], {
      cwd,
      env,
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (output += text));
    const closed = new Promise((resolve) => child.on('close', resolve));
    child.stdin.write('kept(1).\nkept(2), write(user_error, running), repeat, fail.\n');
    await expect.poll(() => output, { timeout: 20_000 }).toMatch(/running/);
    child.kill('SIGINT');
    child.stdin.end('kept(3).\n');
    expect(await closed).toBe(0);
    expect(output).toMatch(/Stopped/);
    expect(output).toMatch(/kept\(3\),\nkept\(1\)\./);
  },
);
