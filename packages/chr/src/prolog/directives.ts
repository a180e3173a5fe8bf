import { existenceError, indicatorTerm, NO_RULE } from '../runtime/machine/faults.js';
import { PrologError } from '../runtime/solver/errors.js';
import { brief } from '../runtime/solver/messages.js';
import { struct } from '../runtime/terms/terms.js';
import type { Database } from './database.js';

export interface Directive {
  readonly goal: string;
  /** `file:line`. */
  readonly place: string;
  /** It runs once the whole program is loaded. */
  readonly initialization: boolean;
}

function obey(database: Database, { goal, place }: Directive): void {
  const { engine, userError } = database.host;
  const warn = (message: string): void => userError.write(`${place}: warning: ${message}\n`);
  const term = database.constant(goal);
  try {
    // As in SWI-Prolog, what a directive does to the store is undone.
    const undone = struct('\\+', struct('\\+', term));
    const solved = engine.session.once('createSolver', database.interpreter.call, undone);
    if (!solved) warn(`the directive ${brief(engine, term)} failed`);
  } catch (error) {
    if (!(error instanceof PrologError)) throw error;
    warn(error.message);
  }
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
