export type { Mark } from '@equiv/union-find';
export {
  type Conflict,
  Congruence,
  type CongruenceOptions,
  type ExplainOptions,
} from './class/congruence.js';
export type { TermInput } from './class/syntax.js';
export { abbreviate } from './problem/abbreviate.js';
export { type Chain, type Link, statementsBehind } from './problem/chains.js';
export { classGraph, type GraphClass, type GraphNode } from './problem/class-graph.js';
export { type Derivation, type Goal, prove, type Solution } from './problem/prove.js';
export type { Statement } from './problem/statements.js';
export type { DerivedStep, Equation, GivenStep, Proof } from './proof/build.js';
export { checkProof, type ProofCheck } from './proof/check.js';
