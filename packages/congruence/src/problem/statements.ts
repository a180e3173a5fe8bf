import { type Span, type Term, TermReader, TermSyntaxError } from '@equiv/terms';
import type { Equation } from '../proof/build.js';

/** A clause of a problem: `a = b.` or `a \= b.`, or either after `?-`. */
export interface Statement extends Equation {
  readonly kind: 'equal' | 'distinct';
  /** Whether it is asked, and not given. */
  readonly goal: boolean;
  /** The line on which it starts, from 1. */
  readonly line: number;
  readonly span: Span;
}

function isApplication(term: Term, name: string, arity: number): term is Term & { args: Term[] } {
  return term.kind === 'compound' && term.name === name && term.args.length === arity;
}

/** A reader could take `f(X) = X` for a law, so it is refused and not read as about a constant. */
function refuseVariables(claim: Term, text: string): void {
  const stack = [claim];
  for (let term = stack.pop(); term; term = stack.pop()) {
    if (term.kind === 'variable') {
      const hint = `write a constant in lower case, or quoted as '${term.name}'`;
      const reason = `${term.name} is a variable, and equations must be ground; ${hint}`;
      throw new TermSyntaxError(reason, text, term.span as Span);
    }
    if (term.kind !== 'compound') continue;
    for (let i = term.args.length - 1; i >= 0; i--) stack.push(term.args[i]);
  }
}

/** Reads a problem. Throws a `TermSyntaxError` at its first fault. */
export function readStatements(text: string): Statement[] {
  const reader = new TermReader(text, { positions: true });
  const statements: Statement[] = [];
  const lineBreaks = /\r\n?|\n/g;
  let hasBreak = lineBreaks.test(text);
  let line = 1;
  for (let clause = reader.read(); clause; clause = reader.read()) {
    const span = clause.span as Span;
    const claim = isApplication(clause, '?-', 1) ? clause.args[0] : clause;
    const kind = isApplication(claim, '=', 2) ? 'equal' : 'distinct';
    if (!isApplication(claim, kind === 'equal' ? '=' : '\\=', 2)) {
      const reason = 'expected `left = right` or `left \\= right`';
      throw new TermSyntaxError(reason, text, claim.span as Span);
    }
    refuseVariables(claim, text);
    for (; hasBreak && lineBreaks.lastIndex <= span.start; hasBreak = lineBreaks.test(text)) line++;
    const [left, right] = claim.args;
    statements.push({ kind, goal: claim !== clause, left, right, line, span });
  }
  return statements;
}
