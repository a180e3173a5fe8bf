import { type Diagnostic, Reporter } from './diagnostics/diagnostic.js';
import { emitGeneral } from './emit/general/general.js';
import { frontEnd } from './front-end.js';
import { type Solver, type SolverOptions, support } from './runtime/index.js';
import { type SourceOptions, sourceOf } from './source-options.js';

/** A program that is ready to run. */
export interface Loaded {
  /** Makes a solver with an empty store, and runs the program's directives. */
  createSolver(options?: SolverOptions): Solver;
  /** The same program as an ES module. */
  readonly code: string;
  /** The warnings. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Compiles a CHR program with the general emitter and evaluates it, through `new Function`. As in
 * SWI-Prolog, a call that breaks a mode or has a constraint's name but not its arity is let pass.
 *
 * @throws {@link CompileError} if the program has errors.
 */
export function load(text: string, options: SourceOptions = {}): Loaded {
  const reporter = new Reporter(true);
  const planned = frontEnd(sourceOf('load', text, options), reporter, options.readFile);
  const { code, script } = emitGeneral(planned);
  const createSolver = new Function('support', script)(support);
  return { createSolver, code, diagnostics: reporter.diagnostics };
}
