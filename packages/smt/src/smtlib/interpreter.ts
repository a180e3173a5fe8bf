import { checkOptions, type OptionNames } from '../generated/check-options.js';
import { checkTimeout, TooLargeError } from '../limits.js';
import { assertions } from './commands/assertions.js';
import { checks } from './commands/checks.js';
import type { Command } from './commands/command.js';
import { datatypes } from './commands/datatypes.js';
import { declarations } from './commands/declarations.js';
import { queries } from './commands/queries.js';
import { settings, statisticsText } from './commands/settings.js';
import { ScriptError } from './errors.js';
import { initialSettings, type Settings } from './options.js';
import { Reader } from './reader.js';
import { type ScriptOptions, State } from './state.js';
import { END, FIELDS, LIST, quoteString } from './syntax.js';
import { Words } from './words.js';

/** What a command answered. A command that just succeeds has none, unless `:print-success` is on. */
export interface Response {
  /** The name of the command, or the empty string for text that is none. */
  readonly command: string;
  /** Where the command starts, from 1. */
  readonly line: number;
  readonly column: number;
  /** The answer in SMT-LIB, without a final line break. */
  readonly text: string;
  /** Present when `text` is `(error ...)`. */
  readonly error?: ScriptError;
}

/** Options of an {@link Interpreter}. */
export interface InterpreterOptions extends ScriptOptions {
  /** Called with each response as soon as it is known. */
  readonly onResponse: (response: Response) => void;
}

const OPTIONS: OptionNames<InterpreterOptions> = {
  timeout: ['timeoutMs', 'timeLimit'],
  options: ['settings'],
  version: [],
  deadline: [],
  dialect: ['z3'],
  onResponse: ['onOutput', 'onResult'],
};

/** Gives the settings that a script starts with. */
function checkScriptOptions(caller: string, options: ScriptOptions | undefined): Settings {
  const { timeout, deadline, dialect = 'standard', options: settings } = options ?? {};
  checkOptions(caller, options, OPTIONS);
  checkTimeout(caller, timeout);
  if (deadline !== undefined && !(typeof deadline === 'number' && deadline >= 0)) {
    throw new RangeError(`${caller}: deadline must be a time from Date.now, not ${deadline}`);
  }
  if (dialect !== 'standard' && dialect !== 'z3') {
    throw new RangeError(`${caller}: dialect must be 'standard' or 'z3', not ${dialect}`);
  }
  return initialSettings(`${caller}: options`, settings ?? {}, dialect === 'z3');
}

const COMMANDS: ReadonlyMap<string, Command> = new Map(
  [declarations, datatypes, assertions, checks, queries, settings].flatMap(Object.entries),
);

/**
 * Commands, of the standard or of other solvers, that constrain nothing. When any other is
 * refused, even a misspelt one, an assertion may have been lost.
 */
const HARMLESS =
  /^(?:(?:get|set|check|declare)-.*|define-(?:sort|fun|const)|push|pop|echo|exit|eval|simplify|display|help|labels)$/;

/** Runs an SMT-LIB script that arrives in pieces, answering each command when it is complete. */
export class Interpreter {
  readonly #reader = new Reader();
  readonly #options: InterpreterOptions;
  readonly #settings: Settings;
  #state: State;
  #finished = false;
  /** Whether the last thing read was stray text, of which only the start is reported. */
  #astray = false;

  constructor(options: InterpreterOptions) {
    this.#settings = checkScriptOptions('Interpreter', options);
    if (typeof options?.onResponse !== 'function') {
      throw new TypeError('Interpreter: onResponse must be a function');
    }
    this.#options = options;
    this.#state = new State(this.#reader.syntax, options, this.#settings);
  }

  /** Whether the script has reached `exit` or its end. Further text is ignored. */
  get finished(): boolean {
    return this.#finished;
  }

  /** Takes more of the script, cut anywhere, and runs the commands that it completes. */
  write(text: string): void {
    if (typeof text !== 'string') throw new TypeError('write: expected a string');
    if (this.#finished) return;
    this.#reader.write(text);
    while (!this.#finished && this.#reader.next()) this.#execute();
  }

  /** Ends the script, and reports a command that was left unfinished. */
  end(): void {
    this.#reader.end();
    this.write('');
    if (this.#finished) return;
    const error = this.#reader.leftOver();
    if (error) this.#report('', error, error.span.start);
    this.#finish('', this.#reader.syntax.origin);
  }

  #finish(command: string, offset?: number): void {
    this.#finished = true;
    if (this.#state.settings.stats) this.#respond(command, statisticsText(this.#state), offset);
  }

  #execute(): void {
    const state = this.#state;
    const { syntax, signature } = state;
    const name = syntax.head(0);
    const wasAstray = this.#astray;
    this.#astray = syntax.kind(0) !== LIST;
    const sorts = signature.sorts.undos.length;
    const bindings = signature.bindings.length;
    let text: string | undefined;
    try {
      text = this.#run(name);
    } catch (thrown) {
      const error = thrown instanceof TooLargeError ? syntax.error(0, thrown.message) : thrown;
      if (!(error instanceof ScriptError)) throw error;
      signature.truncate(sorts, bindings);
      if (!HARMLESS.test(name) && syntax.text(0) !== ')') state.dropAssertion();
      if (!(wasAstray && this.#astray)) this.#report(name, error);
      return;
    }
    if (name === 'reset') {
      syntax.words = new Words();
      const settings = state.likeZ3 ? state.settings : this.#settings;
      this.#state = new State(syntax, this.#options, settings);
    }
    if (state.settings['print-success']) text ??= 'success';
    if (text !== undefined) this.#respond(name, text);
    if (name === 'exit') this.#finish(name);
  }

  #run(name: string): string | undefined {
    const { syntax } = this.#state;
    const command = COMMANDS.get(name);
    if (!command) {
      if (name === '') syntax.fail(0, `expected a command, not ${syntax.describe(0)}`);
      if (HARMLESS.test(name)) return 'unsupported';
      return syntax.fail(1, `${syntax.describe(1)} is not a command`);
    }
    const { fields, size } = syntax;
    const args: number[] = [];
    for (let item = 2; item < size; item = fields[item * FIELDS + END]) args.push(item);
    if (args.length < command.least || args.length > command.most) {
      syntax.fail(args[command.most] ?? 0, `expected (${`${name} ${command.usage}`.trim()})`);
    }
    const result = command.run(this.#state, args);
    return typeof result === 'string' ? result : undefined;
  }

  /** @param offset Where the command starts, unless it is the one just read. */
  #respond(command: string, text: string, offset?: number, error?: ScriptError): void {
    const { syntax } = this.#reader;
    const { line, column } = syntax.locate(offset ?? syntax.offset(0));
    this.#options.onResponse({ command, line, column, text, ...(error && { error }) });
  }

  #report(command: string, error: ScriptError, offset?: number): void {
    const message = quoteString(`line ${error.line} column ${error.column}: ${error.message}`);
    this.#respond(command, `(error ${message})`, offset, error);
  }
}

/** Runs a whole SMT-LIB script. Its faults are among the responses, and are not thrown. */
export function runScript(text: string, options: ScriptOptions = {}): Response[] {
  if (typeof text !== 'string') throw new TypeError('runScript: expected the text of a script');
  checkScriptOptions('runScript', options);
  const responses: Response[] = [];
  const interpreter = new Interpreter({ ...options, onResponse: (next) => responses.push(next) });
  interpreter.write(text);
  interpreter.end();
  return responses;
}
