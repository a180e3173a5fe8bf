import { checkOptions } from '../generated/check-options.js';
import { isZ3Tuning } from './z3-tuning.js';

// Options go by their keywords without the colon, and stand here with their defaults.
const STANDARD = {
  'print-success': false,
  'global-declarations': false,
  'produce-assertions': false,
  'produce-assignments': true,
  'produce-models': true,
  'produce-unsat-assumptions': true,
  'produce-unsat-cores': false,
  'minimal-unsat-cores': false,
  'random-seed': 0,
  'reproducible-resource-limit': 0,
  timeout: 0,
  'diagnostic-output-channel': '"stderr"',
};
const Z3 = {
  'smtlib2-compliant': false,
  'dump-models': false,
  stats: false,
  rlimit: 0,
  'smt.max-conflicts': 2 ** 32 - 1,
  'model.v2': false,
  'pp.bv-literals': true,
};
const DEFAULTS = { ...STANDARD, ...Z3 };

/** Options that are supported only with the value that already holds. */
const FIXED: Readonly<Record<string, string>> = {
  'produce-proofs': 'false',
  verbosity: '0',
  'regular-output-channel': '"stdout"',
  'error-behavior': 'continued-execution',
  incremental: 'true',
  trace: 'false',
  'memory-max-size': '0',
  'int-real-coercions': 'true',
  'smt.array.extensional': 'true',
  'smt.clause-proof': 'false',
  'pp.decimal': 'false',
  'pp.single-line': 'false',
};

const SYNONYMS: Readonly<Record<string, string>> = {
  'interactive-mode': 'produce-assertions',
  'global-decls': 'global-declarations',
  'smt.core.minimize': 'minimal-unsat-cores',
  'sat.core.minimize': 'minimal-unsat-cores',
};
const Z3_SYNONYMS: Readonly<Record<string, string>> = {
  ...SYNONYMS,
  model: 'produce-models',
  proof: 'produce-proofs',
  verbose: 'verbosity',
  'unsat-core': 'produce-unsat-cores',
  'model.v1': 'model.v2',
  'smt.timeout': 'timeout',
  'solver.timeout': 'timeout',
  'smt.random-seed': 'random-seed',
  'sat.random-seed': 'random-seed',
  'sat.max-conflicts': 'smt.max-conflicts',
  'sat.core.minimize-partial': 'minimal-unsat-cores',
};

/** The values of the options. */
export type Settings = typeof DEFAULTS;

/** Options to set before a script starts, as `set-option` would, by keyword without the colon. */
export type ScriptSettings = Readonly<Record<string, boolean | number | string | undefined>>;

function own<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** z3 minds neither case, nor the difference between `_` and `-`. */
function nameOf(given: string, likeZ3: boolean): string {
  const name = likeZ3 ? given.toLowerCase().replaceAll('_', '-') : given;
  return own(likeZ3 ? Z3_SYNONYMS : SYNONYMS, name) ?? name;
}

/** An option's value as it is written, or `undefined` if there is no such option. */
export function getOption(settings: Settings, given: string, likeZ3: boolean): string | undefined {
  const name = nameOf(given, likeZ3);
  const isSetting = Object.hasOwn(likeZ3 ? DEFAULTS : STANDARD, name);
  return isSetting ? `${settings[name as keyof Settings]}` : own(FIXED, name);
}

/**
 * What giving an option a value changes, or `undefined` if that would not take effect.
 * @param refuse Told what was expected in place of a value of the wrong kind.
 */
export function changesFor(
  given: string,
  text: string,
  likeZ3: boolean,
  refuse: (expected: string) => never,
): Partial<Settings> | undefined {
  const name = nameOf(given, likeZ3);
  const usual = own<unknown>(likeZ3 ? DEFAULTS : STANDARD, name);
  if (typeof usual === 'number') {
    return /^\d{1,15}$/.test(text) ? { [name]: +text } : refuse('a numeral of at most 15 digits');
  }
  if (typeof usual === 'string')
    return /^"std(out|err)"$/.test(text) ? { [name]: text } : undefined;
  if (usual === undefined) {
    return own(FIXED, name) === text || (likeZ3 && isZ3Tuning(name)) ? {} : undefined;
  }
  if (text !== 'true' && text !== 'false') refuse('true or false');
  const isOn = text === 'true';
  return { [name]: isOn, ...(isOn && name === 'smtlib2-compliant' && { 'print-success': true }) };
}

/** The settings that a script starts with. An option that would not take effect is refused. */
export function initialSettings(caller: string, preset: ScriptSettings, likeZ3: boolean): Settings {
  const settings = { ...DEFAULTS };
  for (const [name, value] of Object.entries(preset)) {
    if (value === undefined) continue;
    const changes = changesFor(name, `${value}`, likeZ3, (expected) => {
      throw new TypeError(`${caller}: ${name} must be ${expected}, not ${value}`);
    });
    if (!changes) {
      const names = Object.fromEntries(Object.keys(STANDARD).map((option) => [option, []]));
      checkOptions(caller, { [name]: value }, { ...names, 'produce-unsat-cores': ['unsat-core'] });
      throw new RangeError(`${caller}: ${name}=${value} is not supported`);
    }
    Object.assign(settings, changes);
  }
  return settings;
}
