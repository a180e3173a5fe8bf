import { Interpreter, type Response, type ScriptError, type ScriptOptions } from '@equiv/smt';
import { locate } from '@equiv/terms';
import { BAD_INPUT, UserError } from '../io/errors.js';
import { readChunks, readText } from '../io/input.js';

/** How many faults of a file are also shown with their lines. Later ones mostly follow from them. */
const FAULTS_SHOWN = 3;

function showFault(file: string, text: string, { message, line, column }: ScriptError): void {
  const lineBreaks = /\r\n?|\n/g;
  for (let count = 1; count < line; count++) lineBreaks.test(text);
  const { lineText } = locate(text, lineBreaks.lastIndex);
  console.error(new UserError(message, { file, line, column, lineText }).message);
}

/** Runs a script from a file, or from standard input as it arrives. */
export async function runSession(file: string, options: ScriptOptions): Promise<void> {
  const text = file === '-' ? undefined : await readText(file);
  let faults = 0;
  let output = '';
  const flush = (): void => {
    if (output !== '') process.stdout.write(output);
    output = '';
  };
  const onResponse = ({ text: answer, error }: Response): void => {
    output += `${answer}\n`;
    if (answer !== 'success') flush();
    if (!error) return;
    process.exitCode = BAD_INPUT;
    if (text !== undefined && faults++ < FAULTS_SHOWN) showFault(file, text, error);
  };

  const interpreter = new Interpreter({ ...options, onResponse });
  if (text === undefined) {
    const decoder = new TextDecoder();
    for await (const chunk of readChunks(file)) {
      interpreter.write(decoder.decode(chunk, { stream: true }));
      flush();
      if (interpreter.finished) break;
    }
  } else {
    interpreter.write(text);
  }
  interpreter.end();
  flush();
}
