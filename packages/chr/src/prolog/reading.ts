import { parseTerm, TermSyntaxError } from '@equiv/terms';
import type { Term } from '../runtime/terms/terms.js';
import { fromTree } from '../runtime/terms/trees.js';
import { withHint } from './hints.js';
import type { Host } from './host.js';

/** Reads a term with the operators in force. */
export function readTerm(host: Host, text: string, variables?: Map<string, Term>): Term {
  const { engine, trail, doubleQuotes } = host;
  try {
    const tree = parseTerm(text, { operators: engine.operators, doubleQuotes });
    return fromTree(trail, tree, variables);
  } catch (error) {
    throw error instanceof TermSyntaxError ? withHint(error, text) : error;
  }
}
