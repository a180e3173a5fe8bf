import { PrologError } from './errors.js';
import type { Host } from './prolog/host.js';
import { deref, hasShape, Struct, type Term } from './terms.js';
import { toTree } from './trees.js';

const LONGEST = 200;

/** A term for a message, cut short if it is long. */
export function brief(m: Host, term: Term): string {
  const text = m.format(term);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}...` : text;
}

function describeFormal(m: Host, formal: Term): string {
  if (formal === 'instantiation_error') return 'arguments are not sufficiently instantiated';
  if (!(formal instanceof Struct)) return brief(m, formal);
  const [a, b, c] = formal.args.map((arg) => brief(m, arg));
  switch (`${formal.name}/${formal.args.length}`) {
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
      return brief(m, formal);
  }
}

/** The error to throw at JavaScript for an exception that the program did not catch. */
export function uncaught(m: Host, ball: Term): PrologError {
  if (!hasShape(ball, 'error', 2)) {
    return new PrologError(`uncaught exception: ${brief(m, ball)}`, toTree(ball));
  }
  const [formal, context] = ball.args.map(deref);
  const culprit = hasShape(context, 'context', 2) ? deref(context.args[0]) : context;
  const where = hasShape(culprit, ':', 2) ? `${brief(m, culprit.args[1])}: ` : '';
  const kind = formal instanceof Struct ? formal.name : brief(m, formal);
  return new PrologError(`${where}${describeFormal(m, formal)} (${kind})`, toTree(ball));
}
