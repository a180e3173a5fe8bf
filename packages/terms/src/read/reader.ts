import { checkOptions, type OptionNames } from '../generated/check-options.js';
import { OperatorTable } from '../operators.js';
import type { Term } from '../term.js';
import { type DoubleQuotes, Parser, type Settings } from './parser.js';
import { Scanner } from './scanner.js';
import { TermSyntaxError } from './syntax-error.js';

/** How to read terms. */
export interface ReadOptions {
  /** The operators. Default: SWI-Prolog's. */
  readonly operators?: OperatorTable | undefined;
  /** Whether every term and subterm gets a `span`. Default: false. */
  readonly positions?: boolean | undefined;
  /** What text in double quotes stands for. Default: `'string'`. */
  readonly doubleQuotes?: DoubleQuotes | undefined;
}

const OPTIONS: OptionNames<ReadOptions> = {
  operators: ['ops'],
  positions: ['spans', 'locations'],
  doubleQuotes: [],
};

function checkDoubleQuotes(caller: string, mode: DoubleQuotes): DoubleQuotes {
  if (mode === 'string' || mode === 'codes' || mode === 'chars' || mode === 'atom') return mode;
  throw new RangeError(`${caller}: doubleQuotes must be string, codes, chars or atom, not ${mode}`);
}

function settle(caller: string, text: string, options: ReadOptions): Settings {
  checkOptions(caller, options, OPTIONS);
  const { operators = new OperatorTable(), positions = false, doubleQuotes = 'string' } = options;
  if (typeof text !== 'string') throw new TypeError(`${caller}: the text must be a string`);
  return { operators, positions, doubleQuotes: checkDoubleQuotes(caller, doubleQuotes) };
}

/**
 * Reads one term in Prolog syntax. A final full stop is optional.
 *
 * @throws {@link TermSyntaxError} unless the text is exactly one term.
 */
export function parseTerm(text: string, options: ReadOptions = {}): Term {
  const settings = settle('parseTerm', text, options);
  const scanner = new Scanner(text);
  const term = new Parser(scanner, settings).parse();
  const rest = scanner.next();
  if (rest.kind === 'end') return term;
  const reason = rest.kind === 'fault' ? rest.value : 'expected nothing after the full stop';
  throw new TermSyntaxError(reason, text, rest);
}

/** Reads a program clause by clause, so that its directives can change how the rest is read. */
export class TermReader {
  /** The table in use. A change to it applies from the next clause. */
  readonly operators: OperatorTable;
  /** What text in double quotes stands for. A change applies from the next clause. */
  doubleQuotes: DoubleQuotes;
  readonly #positions: boolean;
  readonly #scanner: Scanner;
  #done = false;

  constructor(text: string, options: ReadOptions = {}) {
    const settings = settle('TermReader', text, options);
    this.operators = settings.operators;
    this.doubleQuotes = settings.doubleQuotes;
    this.#positions = settings.positions;
    this.#scanner = new Scanner(text);
  }

  /**
   * The next clause, or `undefined` at the end of the text or from the clause `end_of_file` on.
   *
   * @throws {@link TermSyntaxError} for a faulty clause. The next call reads the one after it.
   */
  read(): Term | undefined {
    const scanner = this.#scanner;
    if (this.#done || scanner.peek().kind === 'end') return undefined;
    const doubleQuotes = checkDoubleQuotes('TermReader', this.doubleQuotes);
    const settings = { operators: this.operators, positions: this.#positions, doubleQuotes };
    try {
      const term = new Parser(scanner, settings).parse();
      if (scanner.last?.kind === 'end') {
        throw new TermSyntaxError('a full stop is missing at the end', scanner.text, scanner.last);
      }
      this.#done = term.kind === 'atom' && term.name === 'end_of_file';
      return this.#done ? undefined : term;
    } catch (error) {
      while (scanner.last?.kind !== 'stop' && scanner.last?.kind !== 'end') scanner.next();
      throw error;
    }
  }
}
