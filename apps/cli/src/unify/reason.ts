import { atom, formatTerm, locate, type Span, sourceLine, type Term } from '@equiv/terms';
import type { Failure } from '@equiv/unify';

export type Side = 'left' | 'right';

/** Where a subterm was written. */
export interface Place extends Span {
  readonly side: Side;
}

function culprits(reason: Failure<Term>): Term[] {
  return reason.kind === 'clash' ? [reason.left, reason.right] : [reason.variable, reason.term];
}

/** The two places at fault. Either can be on either side, since a variable leads across. */
export function placesOf(reason: Failure<Term>, left: Term): Place[] {
  const subterms = [left];
  for (const term of subterms) {
    if (term.kind === 'compound') for (const arg of term.args) subterms.push(arg);
  }
  return culprits(reason).map((culprit) => ({
    side: subterms.some((term) => term.span === culprit.span) ? 'left' : 'right',
    ...(culprit.span as Span),
  }));
}

function symbolOf(term: Term): string {
  if (term.kind !== 'compound') return formatTerm(term);
  if (term.name === '[|]' && term.args.length === 2) return 'a list cell';
  return `${formatTerm(atom(term.name))}/${term.args.length}`;
}

/** A sentence, and then each place marked in its term. */
export function describeReason(
  reason: Failure<Term>,
  places: readonly Place[],
  texts: Readonly<Record<Side, string>>,
): string {
  const heading =
    reason.kind === 'clash'
      ? `${symbolOf(reason.left)} clashes with ${symbolOf(reason.right)}`
      : `${formatTerm(reason.variable)} occurs in ${formatTerm(reason.term)}; --rational allows that`;
  const marks = places.map(({ side, start, end }) => {
    const { line, column, lineText } = locate(texts[side], start);
    return `<${side}>:${line}:${column}\n${sourceLine(lineText, line, column, end - start)}`;
  });
  return [`no unifier: ${heading}`, ...marks].join('\n');
}
