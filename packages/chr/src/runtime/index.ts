export type {
  Answer,
  Firing,
  Input,
  LogicVariable,
  Mark,
  RulePlace,
  SavedSolver,
  Solver,
  SolverBase,
  SolverCore,
  SolverOptions,
  Structure,
  Value,
} from './solver/api.js';
export { DeclarationError, FailureError, PrologError, StepLimitError } from './solver/errors.js';
