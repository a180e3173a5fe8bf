import { compound, list } from '../constructors.js';
import { checkOptions, type OptionNames } from '../generated/check-options.js';
import { OperatorTable } from '../operators.js';
import { nameSharedParts } from '../sharing.js';
import type { Term } from '../term.js';
import { type Style, Writer } from './writer.js';

/** How to write a term. The options are those of SWI-Prolog's `write_term/2`. */
export interface FormatOptions {
  /** The operators. Default: SWI-Prolog's. */
  readonly operators?: OperatorTable | undefined;
  /** Whether to quote atoms and strings so that they read back. Default: true. */
  readonly quoted?: boolean | undefined;
  /** Whether to write `+(a,b)` for `a+b`. Lists keep their brackets. Default: false. */
  readonly ignoreOps?: boolean | undefined;
  /** Whether to write `{a}` and not `{}(a)`. Default: true. */
  readonly braceTerms?: boolean | undefined;
  /** Whether to write `'$VAR'(0)` as `A`, and `'$VAR'('Name')` as `Name`. Default: false. */
  readonly numberVars?: boolean | undefined;
  /** Whether to escape as `\u001B` and not, like `writeq/1`, as `\x1B\`. Default: true. */
  readonly unicodeEscapes?: boolean | undefined;
  /** The priority of the context: an operator above it gets parentheses. Default: 1200. */
  readonly priority?: number | undefined;
  /** `'next_argument'` puts a space after each comma. Default: `'standard'`. */
  readonly spacing?: 'standard' | 'next_argument' | undefined;
}

const OPTIONS: OptionNames<FormatOptions> = {
  operators: ['ops'],
  quoted: [],
  ignoreOps: [],
  braceTerms: [],
  numberVars: [],
  unicodeEscapes: [],
  priority: ['precedence'],
  spacing: [],
};

/** Most terms are written in fewer steps than this, and are never searched for sharing. */
const STEPS_ON_TRUST = 1 << 20;

/**
 * Writes a term as SWI-Prolog's `write_term/2` does, with `quoted(true)` by default.
 *
 * If writing out shared subterms would add over a million nodes, they are named instead, in the
 * form `@(Term, [_S1=Part, ...])`. See {@link nameSharedParts}.
 */
export function formatTerm(term: Term, options: FormatOptions = {}): string {
  checkOptions('formatTerm', options, OPTIONS);
  const { priority = 1200, spacing = 'standard' } = options;
  if (spacing !== 'standard' && spacing !== 'next_argument') {
    throw new RangeError(`formatTerm: spacing must be standard or next_argument, not ${spacing}`);
  }
  if (!(priority >= 0 && priority <= 1200)) {
    throw new RangeError(`formatTerm: the priority must be from 0 to 1200, not ${priority}`);
  }
  const style: Style = {
    operators: options.operators ?? new OperatorTable(),
    quoted: options.quoted ?? true,
    ignoreOps: options.ignoreOps ?? false,
    braceTerms: options.braceTerms ?? true,
    numberVars: options.numberVars ?? false,
    unicodeEscapes: options.unicodeEscapes ?? true,
    gap: spacing === 'standard' ? '' : ' ',
  };
  let writer = new Writer(term, priority, style);
  const text = writer.run(STEPS_ON_TRUST);
  if (text !== undefined) return text;

  const { terms, parts } = nameSharedParts([term]);
  if (parts.length > 0) {
    const equations = parts.map((part) => compound('=', part));
    writer = new Writer(compound('@', [terms[0], list(equations)]), priority, style);
  }
  return writer.run() as string;
}
