import { checkOptions, type OptionNames } from '../../generated/check-options.js';
import type { SolverOptions } from './api.js';

const NAMES: OptionNames<SolverOptions> = {
  functions: [],
  saved: ['restore', 'state', 'snapshot'],
  capacity: [],
  onOutput: [],
  onWarning: [],
  onFire: [],
  onChange: [],
  onProgress: [],
  maxSteps: ['stepLimit'],
  maxDepth: [],
};

export function checkSolverOptions(options: SolverOptions): void {
  checkOptions('createSolver', options, NAMES);
  for (const name of ['maxSteps', 'capacity'] as const) {
    const value = options[name] ?? 0;
    if (!Number.isSafeInteger(value) || value < 0) {
      throw new RangeError(`createSolver: ${name} must be a whole number, not ${String(value)}`);
    }
  }
  if (!((options.maxDepth ?? 1) > 0)) {
    throw new RangeError(`createSolver: maxDepth must be positive, not ${options.maxDepth}`);
  }
}
