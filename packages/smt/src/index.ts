export type { Expression, Formula, Sort, Uninterpreted } from './api/handles.js';
export type { Model, Table, Value } from './api/model.js';
export { type CheckOptions, type CheckResult, type Operands, Solver } from './api/solver.js';
export {
  Interpreter,
  type InterpreterOptions,
  type Response,
  runScript,
} from './smtlib/interpreter.js';
export type { ScriptSettings } from './smtlib/options.js';
export type { ScriptOptions } from './smtlib/state.js';
export { ScriptError } from './smtlib/syntax.js';
