// Turns the TypeScript examples of a Markdown page into programs that check their own results.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Each block marked `ts`, in which a line `expression; // => value` becomes an assertion. */
export function examplesIn(markdown) {
  return [...markdown.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => {
    const checked = code.replace(/^( *)(\S.*?); +\/\/ => (.*)$/gm, '$1expectSame($2, $3);');
    if (checked.includes('// =>'))
      throw new Error(`a result is not of the form \`expression; // => value\`:\n${code}`);
    return `declare const expectSame: (actual: unknown, expected: unknown) => void;\n${checked}\nexport {};\n`;
  });
}

function node(args, cwd) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  return status === 0 ? '' : `exit ${status}\n${stdout}${stderr}`;
}

/** Compiles files under strict, and gives the complaints, if any. */
export function compileExamples(files, cwd, flags = ['--module', 'nodenext']) {
  const tsc = fileURLToPath(new URL('../node_modules/typescript/bin/tsc', import.meta.url));
  return node([tsc, '--ignoreConfig', '--strict', '--target', 'es2023', ...flags, ...files], cwd);
}

/** Runs a compiled example, and gives its failure, if any. */
export function runExample(file, cwd) {
  const preamble =
    "import { deepStrictEqual } from 'node:assert'; globalThis.expectSame = deepStrictEqual;";
  return node(['--import', `data:text/javascript,${preamble}`, file.replace(/\.ts$/, '.js')], cwd);
}
