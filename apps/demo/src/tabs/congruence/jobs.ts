export { proveGoals } from './prove-goals.js';
export { runSmt } from './run-smt.js';
