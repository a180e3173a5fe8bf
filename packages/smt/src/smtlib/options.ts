import type { Syntax } from './syntax.js';

/** The options that are supported, by keyword without its colon, with their defaults. */
const DEFAULTS = {
  'print-success': false,
  'global-declarations': false,
  'produce-assertions': false,
  'produce-assignments': true,
  'produce-models': true,
  'produce-proofs': false,
  'produce-unsat-assumptions': true,
  'produce-unsat-cores': false,
  'random-seed': 0,
  'reproducible-resource-limit': 0,
  timeout: 0,
  verbosity: 0,
  'diagnostic-output-channel': '"stderr"',
  'regular-output-channel': '"stdout"',
};

const OLD_NAMES: ReadonlyMap<string, string> = new Map([
  [':interactive-mode', 'produce-assertions'],
  [':global-decls', 'global-declarations'],
]);

const Z3_NAMES: ReadonlyMap<string, string> = new Map([
  [':model', 'produce-models'],
  [':proof', 'produce-proofs'],
  [':unsat_core', 'produce-unsat-cores'],
  [':smt.timeout', 'timeout'],
]);

/** The values of the options. Those of channels are string literals, with their quotes. */
export type Settings = typeof DEFAULTS;

/** Options that a caller may set before a script starts, as `set-option` would. */
export type ScriptSettings = Partial<
  Pick<
    Settings,
    'print-success' | 'global-declarations' | 'produce-assertions' | 'produce-unsat-cores'
  >
>;

export function initialSettings(preset: ScriptSettings): Settings {
  return { ...DEFAULTS, ...preset };
}

/** Whether a keyword is one of z3's that steer its search or its layout, and change no answer. */
export function isZ3Tuning(keyword: string): boolean {
  return /^:(?:(?:smt|sat|nnf|pi|pp|rewriter|tactic|parallel|model|model_evaluator)\..+|auto[-_]config|type[-_]check|well[-_]sorted[-_]check|model[-_](?:validate|compress)|warning)$/i.test(
    keyword,
  );
}

export function optionNamed(keyword: string, likeZ3: boolean): keyof Settings | undefined {
  const other = OLD_NAMES.get(keyword) ?? (likeZ3 ? Z3_NAMES.get(keyword) : undefined);
  const name = other ?? keyword.slice(1);
  return Object.hasOwn(DEFAULTS, name) ? (name as keyof Settings) : undefined;
}

/** The value that an item gives an option, or `undefined` if that value is not supported. */
export function readSetting(
  syntax: Syntax,
  name: keyof Settings,
  item: number,
): Settings[keyof Settings] | undefined {
  const standard = DEFAULTS[name];
  if (typeof standard === 'number') return syntax.numeral(item);
  const text = syntax.print(item);
  if (typeof standard === 'string') {
    // Nothing is ever written to the diagnostic channel, so it may be anything.
    return text === standard || name === 'diagnostic-output-channel' ? text : undefined;
  }
  if (text !== 'true' && text !== 'false') {
    syntax.fail(item, `expected true or false, not ${syntax.describe(item)}`);
  }
  return name === 'produce-proofs' && text === 'true' ? undefined : text === 'true';
}
