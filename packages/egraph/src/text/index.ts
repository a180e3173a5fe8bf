// Apart from the main entry point, because the reader of Prolog syntax adds 7 kB to a bundle.
export { type ParseRulesOptions, parseRules } from './parse-rules.js';
export { rule } from './rule.js';
