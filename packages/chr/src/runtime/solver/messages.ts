import { Fatal, NO_RULE, type Thrown } from '../terms/faults.js';
import { deref, hasShape, Struct, type Term } from '../terms/terms.js';
import { toTree } from '../terms/trees.js';
import type { RulePlace } from './api.js';
import type { Engine } from './engine.js';
import { type DeclarationError, FailureError, PrologError } from './errors.js';

const LONGEST = 200;

/** A term for a message, cut short if it is long. */
export function brief(engine: Engine, term: Term): string {
  const text = engine.format(term);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}...` : text;
}

function describeFormal(engine: Engine, formal: Term): string {
  if (formal === 'instantiation_error') return 'arguments are not sufficiently instantiated';
  if (!(formal instanceof Struct)) return brief(engine, formal);
  const [a, b, c] = formal.args.map((arg) => brief(engine, arg));
  switch (`${formal.name}/${formal.arity}`) {
    case 'type_error/2':
      return a === 'evaluable' ? `${b} is not an arithmetic function` : `expected ${a}, found ${b}`;
    case 'domain_error/2':
      return `expected ${a}, found ${b}`;
    case 'existence_error/2':
      return `unknown ${a} ${b}`;
    case 'permission_error/3':
      return `no permission to ${a} ${b} ${c}`;
    case 'evaluation_error/1':
      return a === 'zero_divisor' ? 'division by zero' : `arithmetic error: ${a}`;
    case 'resource_error/1':
      return `not enough ${a}`;
    default:
      return brief(engine, formal);
  }
}

function describeBall(engine: Engine, ball: Term): string {
  if (!hasShape(ball, 'error', 2)) return `uncaught exception: ${brief(engine, ball)}`;
  const [formal, context] = ball.args.map(deref);
  const culprit = hasShape(context, 'context', 2) ? deref(context.a1) : context;
  const where = hasShape(culprit, ':', 2) ? `${brief(engine, culprit.a2)}: ` : '';
  const kind = formal instanceof Struct ? formal.name : brief(engine, formal);
  return `${where}${describeFormal(engine, formal)} (${kind})`;
}

/** Makes an error name the rule that it was raised in. */
export function inRule(
  error: PrologError | DeclarationError | FailureError,
  { name, file, line }: RulePlace,
): void {
  error.rule = { name, file, line };
  error.message += `, in ${name} at ${file}:${line}`;
}

/** The error for a call that has just failed. */
export function failed(engine: Engine, call: string): FailureError {
  const error = new FailureError(`${call} failed`);
  const { rule } = engine.machine;
  if (rule !== NO_RULE) inRule(error, engine.program.rules[rule]);
  return error;
}

/** The error to throw at JavaScript for an exception that the program did not catch. */
export function uncaught(engine: Engine, exception: Thrown): PrologError {
  const { ball, rule = NO_RULE } = exception;
  const fatal = exception instanceof Fatal;
  const error = new PrologError(
    fatal ? exception.reason : describeBall(engine, ball),
    toTree(ball),
  );
  if (fatal) error.fatal = true;
  if (rule !== NO_RULE) inRule(error, engine.program.rules[rule]);
  return error;
}
