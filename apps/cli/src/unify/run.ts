import { formatTerm, locate, parseTerm, type Term, TermSyntaxError } from '@equiv/terms';
import { type Failure, unify } from '@equiv/unify';
import { NO, UserError } from '../io/errors.js';
import { printJson } from '../io/output.js';
import { type Answer, prepareAnswer } from './answer.js';
import { describeReason, type Place, placesOf, type Side } from './reason.js';

export interface Flags {
  readonly rational?: boolean;
  readonly json?: boolean;
}

/** How many nodes writing out shared parts may add before they go by name instead. */
const GROWTH_FOR_PEOPLE = 10_000;
const GROWTH_FOR_JSON = 1_000_000;

/** The priority of an operand of `=`. */
const OPERAND = 699;

function read(text: string, side: Side): Term {
  try {
    return parseTerm(text, { positions: true });
  } catch (error) {
    if (!(error instanceof TermSyntaxError)) throw error;
    throw new UserError(error.reason, { file: `<${side}>`, ...locate(text, error.span.start) });
  }
}

function plain(term: Term): string {
  return formatTerm(term, { ignoreOps: true });
}

function answerAsJson({ bindings, instance, shared }: Answer): object {
  const texts = Object.fromEntries(bindings.map(([name, value]) => [name, plain(value)]));
  return { ok: true, bindings: texts, instance: plain(instance), shared };
}

function reasonAsJson(reason: Failure<Term>, places: readonly Place[]): object {
  const terms =
    reason.kind === 'clash'
      ? { left: plain(reason.left), right: plain(reason.right) }
      : { variable: plain(reason.variable), term: plain(reason.term) };
  return { ok: false, bindings: {}, instance: null, reason: { ...reason, ...terms, places } };
}

function describeAnswer({ bindings }: Answer): string {
  const lines = bindings.map(
    ([name, value]) => `${name} = ${formatTerm(value, { priority: OPERAND })}`,
  );
  return lines.join('\n') || 'true';
}

export function runUnify(texts: Readonly<Record<Side, string>>, { rational, json }: Flags): void {
  const left = read(texts.left, 'left');
  const result = unify(left, read(texts.right, 'right'), { rational });
  if (result.ok) {
    const answer = prepareAnswer(left, result.bindings, json ? GROWTH_FOR_JSON : GROWTH_FOR_PEOPLE);
    if (json) printJson(answerAsJson(answer));
    else console.log(describeAnswer(answer));
  } else {
    const places = placesOf(result.reason, left);
    if (json) printJson(reasonAsJson(result.reason, places));
    else console.log(describeReason(result.reason, places, texts));
    process.exitCode = NO;
  }
}
