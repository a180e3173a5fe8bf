export {
  type Adapter,
  type AdapterOptions,
  chooseAdapter,
  termAdapter,
  type VariableKey,
} from './adapter.js';
export { atom, compound, float, integer, list, nil, string, variable } from './constructors.js';
export { type Operator, OperatorTable, type OperatorType } from './operators.js';
export type { DoubleQuotes } from './read/parser.js';
export { parseTerm, type ReadOptions, TermReader } from './read/reader.js';
export { TermSyntaxError } from './read/syntax-error.js';
export { type NamedParts, nameSharedParts } from './sharing.js';
export { type Location, locate, sourceLine } from './source.js';
export type { Atom, Compound, Float, Integer, Nil, Span, Term, Text, Variable } from './term.js';
export { type FormatOptions, formatTerm } from './write/format.js';
