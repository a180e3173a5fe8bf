import { FailureError, PrologError } from '../runtime/solver/errors.js';
import { brief } from '../runtime/solver/messages.js';
import { existenceError, indicatorTerm, NO_RULE } from '../runtime/terms/faults.js';
import { struct } from '../runtime/terms/terms.js';
import type { Database } from './database.js';

export interface Directive {
  readonly goal: string;
  /** `file:line`. */
  readonly place: string;
  /** It runs once the whole program is loaded. */
  readonly initialization: boolean;
}

/** Goes on after a fault, as SWI-Prolog does, only if someone hears of it. */
function obey(database: Database, { goal, place }: Directive): void {
  const { engine, userError } = database.host;
  const term = database.constant(goal);
  // As in SWI-Prolog, what a directive does to the store is undone.
  const undone = struct('\\+', struct('\\+', term));
  let fault: Error;
  try {
    if (engine.session.once('createSolver', database.interpreter.call, undone)) return;
    fault = new FailureError(`the directive ${brief(engine, term)} failed`);
  } catch (error) {
    if (!(error instanceof PrologError)) throw error;
    fault = error;
  }
  if (engine.options.onWarning && !(fault as PrologError).fatal) {
    userError.write(`${place}: warning: ${fault.message}\n`);
    return;
  }
  fault.message = `${place}: ${fault.message}`;
  throw fault;
}

export function runDirectives(database: Database, directives: readonly Directive[]): void {
  const { monitor } = database.host.engine;
  const { watched } = monitor;
  // SWI-Prolog compiles the rules at the end of the file, after its plain directives have run.
  monitor.watched = true;
  monitor.refusal = ({ store }) => {
    const fault = existenceError('procedure', indicatorTerm(store.name, store.arity));
    fault.rule = NO_RULE;
    throw fault;
  };
  for (const directive of directives) if (!directive.initialization) obey(database, directive);
  monitor.watched = watched;
  monitor.refusal = undefined;
  for (const directive of directives) if (directive.initialization) obey(database, directive);
}
