import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

// Runs one script with the z3-solver that is installed in a folder.

interface Z3Api {
  mk_config(): unknown;
  mk_context(config: unknown): unknown;
  eval_smtlib2_string(context: unknown, script: string): Promise<string>;
}

const [folder, file] = process.argv.slice(2);
const { Z3 }: { Z3: Z3Api } = await createRequire(join(folder, 'index.js'))('z3-solver').init();
const context = Z3.mk_context(Z3.mk_config());
const output = await Z3.eval_smtlib2_string(context, readFileSync(file, 'utf8'));
process.stdout.write(output, () => process.exit());
