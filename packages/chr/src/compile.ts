import { type Diagnostic, Reporter } from './diagnostics/diagnostic.js';
import { emitDirect, Obstacle } from './emit/direct/direct.js';
import { emitGeneral } from './emit/general/general.js';
import { explain, reportScans } from './explain.js';
import { frontEnd } from './front-end.js';
import { lineFinder } from './lines.js';
import { type SourceOptions, sourceOf } from './source-options.js';

/** How to compile a program. */
export interface CompileOptions extends SourceOptions {
  /** `'auto'` takes the direct emitter if the program allows it. Default: `'auto'`. */
  readonly emitter?: 'auto' | 'direct' | 'general' | undefined;
  /** Give the solver `$checkpoint`, `$rollback` and `$commit`. Needs the direct emitter. */
  readonly undo?: boolean | undefined;
  /** Export unchecked functions instead of `createSolver`. Needs the direct emitter. */
  readonly bare?: boolean | undefined;
}

/** A compiled program. */
export interface Compiled {
  readonly emitter: 'direct' | 'general';
  /** An ES module. A general one imports `@equiv/chr/runtime`. */
  readonly code: string;
  /** The module's TypeScript declarations. */
  readonly declarations: string;
  /** The warnings. */
  readonly diagnostics: readonly Diagnostic[];
  /** Why this emitter, each store and each look-up; and a warning for each look-up that scans. */
  explain(): { readonly text: string; readonly warnings: readonly Diagnostic[] };
}

function describeChoice(direct: Obstacle | object | undefined): string {
  if (!direct) return 'general, as asked';
  if (!(direct instanceof Obstacle)) return 'direct';
  const line = lineFinder()(direct.source, direct.at.span?.start ?? 0);
  return `general, since ${direct.message} (${direct.source.name}:${line})`;
}

/**
 * Compiles a CHR program to a JavaScript module.
 *
 * @throws {@link CompileError} if the program has errors.
 */
export function compile(text: string, options: CompileOptions = {}): Compiled {
  const { emitter = 'auto', undo = false, bare = false } = options;
  if (!['auto', 'direct', 'general'].includes(emitter)) {
    throw new RangeError(`compile: emitter must be auto, direct or general, not ${emitter}`);
  }
  if (emitter === 'general' && (undo || bare)) {
    throw new RangeError(`compile: ${undo ? 'undo' : 'bare'} needs the direct emitter`);
  }
  const reporter = new Reporter();
  const planned = frontEnd(sourceOf('compile', text, options), reporter, options.readFile);
  const direct = emitter === 'general' ? undefined : emitDirect(planned, { undo, bare });
  if (direct instanceof Obstacle && (emitter === 'direct' || undo || bare)) {
    reporter.add('not-direct', direct.source, direct.at, direct.message);
    reporter.stopOnErrors();
  }
  const module = !direct || direct instanceof Obstacle ? emitGeneral(planned) : direct;
  return {
    emitter: module === direct ? 'direct' : 'general',
    code: module.code,
    declarations: module.declarations,
    diagnostics: reporter.diagnostics,
    explain() {
      const scans = new Reporter();
      reportScans(planned, scans);
      const text = `Emitter: ${describeChoice(direct)}\n\n${explain(planned, module.choices)}`;
      return { text, warnings: scans.diagnostics };
    },
  };
}
