import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

// Runs one script in a fresh process, so that no compiled code is left from an earlier run, and
// prints the time from the moment the solver is loaded. With a folder, the solver is its z3-solver.

interface Z3Api {
  mk_config(): unknown;
  mk_context(config: unknown): unknown;
  eval_smtlib2_string(context: unknown, script: string): Promise<string>;
}

async function load(folder?: string): Promise<(script: string) => string | Promise<string>> {
  if (folder === undefined) {
    const { runScript } = await import('@equiv/smt');
    return (script) =>
      runScript(script)
        .map(({ text }) => text)
        .join('\n');
  }
  const { Z3 }: { Z3: Z3Api } = await createRequire(join(folder, 'index.js'))('z3-solver').init();
  const context = Z3.mk_context(Z3.mk_config());
  // The first script starts a thread, which is part of starting up.
  await Z3.eval_smtlib2_string(Z3.mk_context(Z3.mk_config()), '(check-sat)');
  return (script) => Z3.eval_smtlib2_string(context, script);
}

const [file, folder] = process.argv.slice(2);
const run = await load(folder);
const start = performance.now();
const output = await run(readFileSync(file, 'utf8'));
const milliseconds = performance.now() - start;
process.stdout.write(JSON.stringify({ milliseconds, output }), () => process.exit());
