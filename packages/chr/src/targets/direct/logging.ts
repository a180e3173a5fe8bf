// Without the runtime: the tests that decide whether a write is logged.
import { field, op } from '../../ir/build.js';
import { STATE } from '../../lower/unit.js';

export const IS_MARKED = op('>', field(field(STATE, 'marks'), 'length'), 0);

/** In a solver, whether the running call logs. Each write mentions this very expression, for `logWrites` to find. */
export const IS_LOGGING = op('===', field(STATE, 'logging'), true);
