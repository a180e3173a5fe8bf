export type { Mark } from '@equiv/union-find/kernel';
export type { Datatype, DatatypeSort, Fields, Variants } from './api/datatypes.js';
export type { Expression, Formula, Sort, Uninterpreted } from './api/handles.js';
export type { Model, Table } from './api/model.js';
export type {
  ArrayOf,
  ArrayValue,
  BitVec,
  DatatypeValue,
  Int,
  Named,
  Real,
  Value,
} from './api/names.js';
export { type CheckOptions, type CheckResult, type Operands, Solver } from './api/solver.js';
export type { Fraction } from './logic/rational.js';
export { ScriptError, type Span } from './smtlib/errors.js';
export {
  Interpreter,
  type InterpreterOptions,
  type Response,
  runScript,
} from './smtlib/interpreter.js';
export type { ScriptSettings } from './smtlib/options.js';
export type { ScriptOptions } from './smtlib/state.js';
