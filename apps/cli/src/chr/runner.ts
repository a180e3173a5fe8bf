import { getHeapStatistics } from 'node:v8';
import {
  type Answer,
  CompileError,
  DeclarationError,
  type Firing,
  formatDiagnostic,
  type Loaded,
  load,
  PrologError,
  type Solver,
  StepLimitError,
} from '@equiv/chr';
import { formatTerm, locate, type Term, TermSyntaxError } from '@equiv/terms';
import { NO, UserError } from '../io/errors.js';
import { displayName, readText } from '../io/input.js';
import { printJson } from '../io/output.js';
import { filesBeside } from './files.js';

export interface RunOptions {
  readonly query?: string;
  readonly root?: string;
  readonly all?: boolean;
  readonly trace?: boolean;
  readonly json?: boolean;
  readonly maxSteps?: number;
}

/** Past this share of the heap, Node is close to crashing. */
const FULLEST = 0.8;
const MOST_BUFFERED = 1 << 14;

/**
 * The bytes that lasting data may take. V8's own limit adds the young generation, whose size differs
 * between versions of Node: it is a small part of a default heap, but can be most of one set by a flag.
 */
function heapLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=([1-9]\d*)/g)].at(-1)?.[1];
  return megabytes ? Number(megabytes) * 2 ** 20 : getHeapStatistics().heap_size_limit;
}

const MOST_BYTES = FULLEST * heapLimit();

export async function loadFile(file: string, root?: string): Promise<Loaded> {
  const text = await readText(file);
  try {
    const loaded = load(text, { filename: displayName(file), readFile: filesBeside(file, root) });
    for (const warning of loaded.diagnostics) console.error(formatDiagnostic(warning));
    return loaded;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw UserError.verbatim(error.message);
  }
}

/** The program called `halt/1` with a status other than 0. */
export class Halted {
  constructor(readonly status: number) {}
}

function haltOf(error: unknown): Halted | undefined {
  const inside = (term: Term | undefined, name: string): Term | undefined =>
    term?.kind === 'compound' && term.name === name ? term.args[0] : undefined;
  const status = inside(
    inside(error instanceof PrologError ? error.term : undefined, 'unwind'),
    'halt',
  );
  // An exit status has eight bits, and these must not read as success.
  return status?.kind === 'integer' ? new Halted(Number(status.value & 255n) || NO) : undefined;
}

/** The error to show for one that a solver threw, if it is the user's. */
function reworded(error: unknown, goal: string): unknown {
  if (error instanceof TermSyntaxError) {
    const place = { file: '<query>', ...locate(goal, error.span.start) };
    return Object.assign(new UserError(error.reason, place), { cause: error });
  }
  const ours = [PrologError, StepLimitError, DeclarationError].some(
    (kind) => error instanceof kind,
  );
  return haltOf(error) ?? (ours ? new UserError((error as Error).message) : error);
}

function asJson({ bindings, store, delayed }: Answer): object {
  const text = (term: Term): string => formatTerm(term, { ignoreOps: true });
  const pairs = Object.entries(bindings).map(([name, term]) => [name, text(term)]);
  return {
    bindings: Object.fromEntries(pairs),
    store: store.map(text),
    ...(delayed && { delayed: delayed.map(text) }),
  };
}

/** Answers queries on one solver, and prints what they print. */
export class Runner {
  /** Asked now and then during a query, which stops if it says so. */
  interrupted: (() => boolean) | undefined;
  private solver: Solver | undefined;
  private output = '';
  private atLineStart = true;
  private ticks = 0;
  private firings = 0;

  constructor(
    private readonly program: Loaded,
    private readonly options: RunOptions,
  ) {}

  /** Runs the program's directives, unless that has been done. */
  start(): Solver {
    const { trace, maxSteps } = this.options;
    try {
      this.solver ??= this.program.createSolver({
        maxSteps,
        maxDepth: Number.POSITIVE_INFINITY,
        onOutput: (text) => this.write(text),
        onWarning: (text) => this.note(text),
        onFire: trace ? (firing) => this.trace(firing) : undefined,
        onProgress: () => this.tick(),
      });
      return this.solver;
    } catch (error) {
      if (!(error instanceof TypeError)) throw reworded(error, '');
      throw new UserError('this program declares a chr_function, so only JavaScript can run it');
    } finally {
      this.flush();
    }
  }

  /** Prints the answer to a goal, or all its answers, and tells whether there was one. */
  ask(goal: string): boolean {
    const { all, json } = this.options;
    const solver = this.start();
    const solutions: object[] = [];
    let count = 0;
    this.firings = 0;
    try {
      for (const answer of solver.$answers(goal)) {
        count++;
        if (json) solutions.push(asJson(answer));
        else this.writeLine(`${this.describe(answer)}${all ? ' ;' : '.'}`);
        if (!all) break;
      }
      if (json) {
        const [first = { bindings: {}, store: [] }] = solutions;
        printJson({ ok: count > 0, ...first, output: this.output, ...(all && { solutions }) });
      } else if (count === 0) this.writeLine('false.');
      else if (all) this.writeLine(`% ${count} solution${count === 1 ? '' : 's'}`);
      return count > 0;
    } catch (error) {
      if (!json && !this.atLineStart) this.write('\n');
      if (json && haltOf(error))
        printJson({ ok: false, bindings: {}, store: [], output: this.output });
      throw reworded(error, goal);
    } finally {
      this.flush();
      this.output = '';
    }
  }

  /** Whether the program has a predicate or constraint of this `name/arity`. */
  defines(indicator: string): boolean {
    return this.start().$query(`current_predicate(${indicator})`) !== undefined;
  }

  private show(term: Term, priority: number): string {
    return this.solver?.$format(term, priority) ?? formatTerm(term, { priority });
  }

  private describe({ bindings, store, delayed = [] }: Answer): string {
    const equations = Object.entries(bindings)
      .filter(
        ([name, term]) => name[0] !== '_' && !(term.kind === 'variable' && term.name === name),
      )
      .map(([name, term]) => `${name} = ${this.show(term, 699)}`);
    return (
      [...equations, ...[...store, ...delayed].map((term) => this.show(term, 999))].join(',\n') ||
      'true'
    );
  }

  private trace({ rule, kept, removed }: Firing): void {
    const [stay, go] = [kept, removed].map((terms) =>
      terms.map((t) => this.show(t, 999)).join(', '),
    );
    const heads = go === '' ? `${stay} ==>` : stay === '' ? `${go} <=>` : `${stay} \\ ${go} <=>`;
    this.note(`${String(++this.firings).padStart(4)}  ${rule} @ ${heads}\n`);
  }

  private write(text: string): void {
    this.output += text;
    this.atLineStart = text.endsWith('\n');
    if (this.output.length > MOST_BUFFERED) this.flush();
  }

  private writeLine(line: string): void {
    this.write(`${this.atLineStart ? '' : '\n'}${line}\n`);
  }

  private note(text: string): void {
    this.flush();
    process.stderr.write(text);
  }

  private flush(): void {
    if (this.options.json || this.output === '') return;
    process.stdout.write(this.output);
    this.output = '';
    // A query that never ends would not hear of a reader that has left.
    if (process.stdout.errored) process.exit();
  }

  private tick(): void {
    if (this.interrupted?.())
      throw UserError.verbatim('\nStopped. The store is as it was before this goal.');
    if (++this.ticks % 4 !== 0) return;
    this.flush();
    const used = getHeapStatistics().used_heap_size;
    if (used < MOST_BYTES) return;
    const advice = 'if the program should end, --max-steps shows which rules keep firing';
    throw new UserError(`out of memory at ${Math.round(used / 2 ** 20)} MB; ${advice}`);
  }
}
