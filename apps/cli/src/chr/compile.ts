import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Compiled } from '@equiv/chr';
import { type Command, Option } from 'commander';
import { fileError, UserError } from '../io/errors.js';
import { displayName, readText } from '../io/input.js';
import { writeFiles } from '../io/output.js';
import { filesBeside, rootOption } from './files.js';

interface Flags {
  readonly output?: string;
  readonly explain?: boolean;
  readonly emitter: 'auto' | 'direct' | 'general';
  readonly root?: string;
  readonly undo?: boolean;
  readonly queries: boolean;
}

const EXAMPLE = `
Example:
  echo ':- chr_constraint low(+int). low(A) \\ low(B) <=> A =< B | true.' | equiv chr compile - --explain`;

/** Where TypeScript looks for the declarations of a module. */
function declarationsPath(output: string, file: string): string {
  if (!/\.m?js$/.test(output))
    throw new UserError(`${output} must end in .js or .mjs, as it is an ES module`);
  if (resolve(output) === resolve(file)) throw new UserError(`${output} is the program itself`);
  return output.replace(/\.(m?)js$/, '.d.$1ts');
}

async function compileFile(
  file: string,
  { output, explain, emitter, undo, queries, root }: Flags,
): Promise<void> {
  if (undo && emitter === 'general') throw new UserError('--undo needs the direct emitter');
  const declarations = output === undefined ? undefined : declarationsPath(output, file);
  const { CompileError, compile, formatDiagnostic } = await import('@equiv/chr');
  const text = await readText(file);
  let compiled: Compiled;
  try {
    compiled = compile(text, {
      filename: displayName(file),
      readFile: filesBeside(file, root),
      emitter,
      undo,
      queries,
    });
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw UserError.verbatim(error.diagnostics.map(formatDiagnostic).join('\n'));
  }
  const explanation = explain ? compiled.explain() : undefined;
  for (const warning of [...compiled.diagnostics, ...(explanation?.warnings ?? [])])
    console.error(formatDiagnostic(warning));
  if (output && declarations) {
    await mkdir(dirname(output), { recursive: true }).catch((error: unknown) => {
      throw fileError(error, 'write', output);
    });
    await writeFiles([output, compiled.code], [declarations, compiled.declarations]);
    console.error(`Wrote ${output} and ${declarations} with the ${compiled.emitter} emitter.`);
  }
  if (explanation) process.stdout.write(explanation.text);
  else if (!output) process.stdout.write(compiled.code);
}

export function registerCompile(chr: Command): void {
  chr
    .command('compile')
    .description('compile a CHR program to a JavaScript module')
    .argument('<file>', 'the program, or - for standard input')
    .option('-o, --output <file>', 'write the module here, and its declarations beside it')
    .option(
      '--explain',
      'print what was inferred and chosen for each constraint, and what would be faster',
    )
    .addOption(
      new Option('--emitter <name>', 'which emitter to use')
        .choices(['auto', 'direct', 'general'])
        .default('auto'),
    )
    .option('--undo', 'add $checkpoint, $rollback and $commit (direct emitter)')
    .option('--no-queries', 'leave out $query and its kin, and the Prolog that only they need')
    .addOption(rootOption())
    .addHelpText('after', EXAMPLE)
    .action(compileFile);
}
