import * as helpers from './support.js';

export type {
  Answer,
  Firing,
  Input,
  LogicVariable,
  Solver,
  SolverCore,
  SolverOptions,
  Structure,
  Value,
} from './api.js';
export { DeclarationError, FailureError, PrologError, StepLimitError } from './errors.js';

/** What emitted modules are built from. It is theirs alone, and so has no type. */
export const support: unknown = helpers;
