export { type Adapter, type AdapterOptions, termAdapter, type VariableKey } from '@equiv/terms';
export type { Clash, Failure, Occurs } from './failure.js';
export { type Generalization, generalize } from './generalize.js';
export { type Checkpoint, type Outcome, Unifier } from './incremental/unifier.js';
export { isVariant, match, subsumes } from './match.js';
export {
  compose,
  renameApart,
  type Substitution,
  substitute,
  variablesOf,
} from './substitution.js';
export { type Unification, type UnifierOptions, type UnifyOptions, unify } from './unify.js';
