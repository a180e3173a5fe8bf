import { parseTerm } from '@equiv/terms';
import type { Term } from '../runtime/terms/terms.js';
import { fromTree } from '../runtime/terms/trees.js';
import type { Host } from './host.js';

/** Reads a term with the operators in force. */
export function readTerm(host: Host, text: string, variables?: Map<string, Term>): Term {
  const { engine, trail, doubleQuotes } = host;
  return fromTree(trail, parseTerm(text, { operators: engine.operators, doubleQuotes }), variables);
}
