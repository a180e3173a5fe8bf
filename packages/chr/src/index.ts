export { type Compiled, type CompileOptions, compile } from './compile.js';
export { CompileError, type Diagnostic, formatDiagnostic } from './diagnostics/diagnostic.js';
export { type Loaded, load } from './load.js';
export type { SourceMap } from './print/source-map.js';
export type {
  Answer,
  Firing,
  Input,
  LogicVariable,
  Mark,
  RulePlace,
  SavedSolver,
  Solver,
  SolverOptions,
  Structure,
  Value,
} from './runtime/solver/api.js';
export {
  DeclarationError,
  FailureError,
  PrologError,
  StepLimitError,
} from './runtime/solver/errors.js';
export type { SourceOptions } from './source-options.js';
