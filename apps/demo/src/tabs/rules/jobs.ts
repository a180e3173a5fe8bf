import {
  type Answer,
  CompileError,
  compile,
  type Diagnostic,
  type Firing,
  load,
  type Solver,
} from '@equiv/chr';
import type { Span, Term } from '@equiv/terms';
import { shorten } from '../../ui/text.js';
import { type Problem, toProblem } from '../../work/problem.js';
import type { Fields } from './examples.js';
import { DEEPEST, LimitError, Limits, TraceError } from './limits.js';

export { check } from './confluence.js';

/** A firing, as text. */
export interface TraceLine {
  readonly rule: string;
  readonly span: Span;
  readonly kept: string;
  readonly removed: string;
}

/** A run of a query, whole or so far. */
export interface Run {
  /** Those of the field `query` are its syntax errors and what it throws. */
  problems: Problem[];
  /** The emitted module. It is absent if the program does not compile. */
  code?: string;
  /** The first firings. */
  trace: TraceLine[];
  firings: number;
  /** Whether the terms were too large to trace, so that later firings were not counted. */
  untraced: boolean;
  output: string;
  /** Absent until the query has ended, and if there is none. */
  ending?: 'failed' | 'solved' | 'error' | 'limit';
  bindings: [name: string, value: string][];
  /** The first constraints. */
  store: string[];
  storeSize: number;
}

const FILE = 'program.chr';
const MOST_LINES = 500;
const LONGEST_TERM = 2000;
const LONGEST_OUTPUT = 20_000;
/** Milliseconds between reports of progress. */
const PULSE = 250;

function fromDiagnostic({ message, severity, line, column, span }: Diagnostic): Problem {
  return { message, warning: severity === 'warning', line, column, span };
}

function write(solver: Solver, term: Term, priority = 999): string {
  return shorten(solver.$format(term, priority), LONGEST_TERM);
}

/** The module that `equiv chr compile` would write, unless it refuses what a query lets pass. */
function emit(program: string, general: string): string {
  try {
    return compile(program, { filename: FILE }).code;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return general;
  }
}

function nthAnswer(solver: Solver, query: string, skipped: number): Answer | undefined {
  let index = 0;
  for (const answer of solver.$answers(query)) if (index++ === skipped) return answer;
  return undefined;
}

/** Compiles a program, and runs a query to the answer after the `skipped` first. */
export function run(
  { unlimited, ...request }: Fields & { skipped: number; unlimited?: boolean },
  report: (run: Run) => void,
): Run {
  return attempt(request, report, unlimited ? undefined : new Limits());
}

/** Given the `trace` of an earlier attempt, it runs without tracing. */
function attempt(
  request: Fields & { skipped: number },
  report: (run: Run) => void,
  limits: Limits | undefined,
  trace?: TraceLine[],
): Run {
  const { program, query, skipped } = request;
  const state: Run = {
    problems: [],
    trace: trace ?? [],
    firings: trace?.length ?? 0,
    untraced: trace !== undefined,
    output: '',
    bindings: [],
    store: [],
    storeSize: 0,
  };
  let solver: Solver | undefined;
  let reported = performance.now();

  function onFire(firing: Firing): void {
    const { rule, span, kept, removed } = firing;
    // Until there is a solver, the firings are those of directives.
    const writer = solver;
    if (!writer) return;
    state.firings++;
    limits?.fired(writer, firing, state.firings);
    if (state.firings > MOST_LINES) return;
    const list = (terms: Term[]): string => terms.map((term) => write(writer, term)).join(', ');
    state.trace.push({ rule, span, kept: list(kept), removed: list(removed) });
  }
  function onOutput(text: string): void {
    if (state.output.length < LONGEST_OUTPUT)
      state.output = shorten(state.output + text, LONGEST_OUTPUT);
  }
  function onProgress(): void {
    limits?.progressed();
    if (performance.now() - reported < PULSE) return;
    report(state);
    reported = performance.now();
  }

  try {
    const loaded = load(program, { filename: FILE });
    state.problems = loaded.diagnostics.map(fromDiagnostic);
    state.code = emit(program, loaded.code);
    solver = loaded.createSolver({
      onFire: trace ? undefined : onFire,
      onOutput,
      onWarning: onOutput,
      onProgress,
      maxDepth: DEEPEST,
    });
  } catch (error) {
    const problems =
      error instanceof CompileError ? error.diagnostics.map(fromDiagnostic) : [toProblem(error)];
    return { ...state, problems };
  }
  if (query.trim() === '') return state;

  try {
    const answer = nthAnswer(solver, query, skipped);
    if (!answer) return { ...state, ending: 'failed' };
    const left = [...answer.store, ...(answer.delayed ?? [])];
    return {
      ...state,
      ending: 'solved',
      bindings: Object.entries(answer.bindings)
        .filter(([name, value]) => value.kind !== 'variable' || value.name !== name)
        .map(([name, value]) => [name, write(solver, value, 699)]),
      store: left.slice(0, MOST_LINES).map((term) => write(solver, term)),
      storeSize: left.length,
    };
  } catch (error) {
    if (error instanceof TraceError) return attempt(request, report, limits, state.trace);
    return {
      ...state,
      ending: error instanceof LimitError ? 'limit' : 'error',
      problems: [...state.problems, { ...toProblem(error), field: 'query' }],
    };
  }
}
