import { Interpreter, type InterpreterOptions, type Response, type ScriptError } from '@equiv/smt';
import { BAD_INPUT, UserError } from '../io/errors.js';
import { displayName } from '../io/input.js';
import { readScript } from './script-text.js';

/** The flags of `equiv smt`. Times are in milliseconds. */
export interface Flags {
  readonly timeout?: number;
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
  /** z3's `NAME=VALUE` arguments. */
  readonly parameter?: Readonly<Record<string, string>>;
  readonly cores?: boolean;
  readonly z3?: boolean;
}

/** How many faults are also shown with their lines. Later ones mostly follow from them. */
const FAULTS_SHOWN = 3;
/** How much of the script is kept for showing the line of a fault. */
const KEPT = 1 << 20;
/** The longest that a timer can wait. */
const MAX_DELAY = 2 ** 31 - 1;

/** The latest part of the script, and the faults in it. */
class Source {
  private text = '';
  private dropped = 0;
  private faults = 0;

  constructor(private readonly file: string) {}

  append(piece: string): void {
    const spare = this.text.length > 2 * KEPT ? this.text.length - KEPT : 0;
    this.text = (spare > 0 ? this.text.slice(spare) : this.text) + piece;
    this.dropped += spare;
  }

  show({ message, line, column, span }: ScriptError): void {
    if (this.faults++ >= FAULTS_SHOWN) return;
    const start = span.start - (column - 1) - this.dropped;
    const lineText = start < 0 ? undefined : /^[^\r\n]*/.exec(this.text.slice(start))?.[0];
    console.error(new UserError(message, { file: this.file, line, column, lineText }).message);
  }
}

/** Thrown through the interpreter, to stop it at the time limit. */
class OutOfTime extends Error {}

function start(options: InterpreterOptions): Interpreter {
  try {
    return new Interpreter(options);
  } catch (error) {
    throw new UserError((error as Error).message.replace('Interpreter: options: ', ''));
  }
}

/** Runs a script from a file, or from standard input as it arrives. */
export async function runSession(file: string, flags: Flags, version: string): Promise<void> {
  const { timeout, timeLimit = Infinity, memoryLimit, parameter, cores, z3 } = flags;
  const deadline = performance.timeOrigin + timeLimit;
  // A client may read standard error along with the answers, so it gets nothing there.
  const source = z3 && file === '-' ? undefined : new Source(displayName(file));
  let output = '';
  const flush = (): void => {
    if (output !== '') process.stdout.write(output);
    output = '';
  };
  const onResponse = ({ text, error }: Response): void => {
    if (text === 'unknown' && Date.now() >= deadline) throw new OutOfTime();
    output += `${text}\n`;
    if (text !== 'success') flush();
    if (error) {
      process.exitCode = BAD_INPUT;
      source?.show(error);
    }
    if (Date.now() >= deadline) throw new OutOfTime();
  };
  const giveUp = (): void => {
    process.stdout.write(`${output}timeout\n`, () => process.exit());
  };
  const interpreter = start({
    onResponse,
    timeout,
    deadline,
    version,
    dialect: z3 ? 'z3' : 'standard',
    options: { 'produce-unsat-cores': cores, ...parameter },
  });
  if (memoryLimit) (await import('./memory-limit.js')).limitMemory(memoryLimit);
  const timer = timeLimit < MAX_DELAY ? setTimeout(giveUp, deadline - Date.now()) : undefined;
  try {
    for await (const piece of readScript(file)) {
      if (Date.now() >= deadline) throw new OutOfTime();
      source?.append(piece);
      interpreter.write(piece);
      flush();
      if (interpreter.finished) break;
    }
    interpreter.end();
    flush();
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    giveUp();
  } finally {
    clearTimeout(timer);
  }
}
