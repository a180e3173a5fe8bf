// All that a compiled module imports, beside the Prolog in ../prolog/linked.ts. To remove or change
// one of these names, or a member that emitted code uses, is a breaking change: see solver/version.ts.
/** @internal */
export { checkInt, divisor, greatestDivisor, modulo, shift } from '../standalone/arithmetic.js';
/** @internal */
export { asDense, asNatural } from '../standalone/values.js';
/** @internal */
export { add, evaluate, evaluator, multiply, subtract, versus } from './arithmetic/arithmetic.js';
/** @internal */
export { DEEPEST, SUSPENDED } from './machine/frames.js';
/** @internal */
export { protect } from './machine/handlers.js';
/** @internal */
export { differ, eachInteger, eachItem } from './machine/search.js';
/** @internal */
export { unify } from './machine/unify.js';
/** @internal */
export { foreign } from './solver/foreign.js';
/** @internal */
export { brokenOperation, keyCheck } from './solver/promises.js';
/** @internal */
export { startSolver } from './solver/solver.js';
/** @internal */
export { Speculation } from './solver/speculation.js';
/** @internal Older modules import the second name, and have to load before they can be refused. */
export { typeChecker, typeChecker as checkType } from './solver/type-checks.js';
/** @internal */
export { after } from './store/chain.js';
/** @internal */
export { Columns } from './store/columns.js';
/** @internal */
export { copyConstrained } from './store/copies.js';
/** @internal */
export { firesFirst, hasFired, pairFiresFirst } from './store/history.js';
/** @internal */
export { compare } from './terms/compare.js';
/** @internal */
export { clash, same } from './terms/equality.js';
/** @internal */
export { hashOf } from './terms/hash.js';
/** @internal */
export {
  Cons,
  deref,
  Float,
  isAtomic,
  isInteger,
  isNumeric,
  list,
  nil,
  Struct,
  Text,
  Var,
} from './terms/terms.js';
/** @internal */
export { copy, isGround } from './terms/walk.js';
