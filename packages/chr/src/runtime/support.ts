// All that emitted code uses beside its engine. A change that breaks old code needs a new FORMAT.
import { Float, Text } from './terms.js';

export { after } from './chain.js';
export { compare, identical } from './compare.js';
export { DEEPEST as deepest } from './frames.js';
export { hashOf } from './hash.js';
export { firesFirst, hasFired, meetsFirst } from './history.js';
export {
  abs,
  add,
  divide,
  evaluate,
  evaluator,
  max,
  min,
  modulo,
  multiply,
  subtract,
  versus,
} from './prolog/arithmetic.js';
export { checkedOperation, keyCheck } from './promises.js';
export { startSolver } from './solver.js';
export {
  cons,
  deref,
  hasShape,
  isAtomic,
  isInteger,
  isNumeric,
  isVariable,
  list,
  nil,
  struct,
} from './terms.js';
export { checkType } from './types.js';

export { isGround } from './walk.js';

export const float = (value: number): Float => new Float(value);
export const text = (value: string): Text => new Text(value);
export const succeed = (): boolean => true;
export const fail = (): boolean => false;
