export { type ConfluenceOptions, checkConfluence } from './check-confluence.js';
export type { ConfluenceReport, CriticalPair, FinalState, RulePlace, Undecided } from './report.js';
