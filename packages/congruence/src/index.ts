export { abbreviate } from './abbreviate.js';
export { checkProof, type ProofCheck } from './check-proof.js';
export { classGraph, type GraphClass, type GraphNode } from './class-graph.js';
export {
  type Conflict,
  Congruence,
  type CongruenceOptions,
  type ExplainOptions,
  type Mark,
} from './congruence.js';
export { type Chain, type Link, statementsBehind } from './problem/chains.js';
export { type Derivation, type Goal, prove, type Solution } from './problem/prove.js';
export type { Statement } from './problem/statements.js';
export type { DerivedStep, Equation, GivenStep, Proof } from './proof.js';
export type { TermInput } from './syntax.js';
