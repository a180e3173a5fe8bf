import { checkOptions } from '../generated/check-options.js';
import { isZ3Tuning } from './z3-tuning.js';

// Options go by their keywords without the colon, and stand here with their defaults. One whose
// default is a string takes no other value, since that would have no effect.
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
  'produce-proofs': 'false',
  verbosity: '0',
  incremental: 'true',
  'regular-output-channel': '"stdout"',
  'diagnostic-output-channel': '"stderr"',
};
const LIKE_Z3 = {
  ...STANDARD,
  'smtlib2-compliant': false,
  'dump-models': false,
  stats: false,
  rlimit: 0,
  'max-conflicts': 2 ** 32 - 1,
  'model.v2': false,
  'pp.bv-literals': true,
  'pp.decimal': 'false',
  'pp.single-line': 'false',
  'smt.array.extensional': 'true',
  'error-behavior': 'continued-execution',
  trace: 'false',
};

const SYNONYMS: Readonly<Record<string, string>> = {
  'interactive-mode': 'produce-assertions',
  'global-decls': 'global-declarations',
  'core.minimize': 'minimal-unsat-cores',
};
const Z3_SYNONYMS: Readonly<Record<string, string>> = {
  ...SYNONYMS,
  model: 'produce-models',
  proof: 'produce-proofs',
  verbose: 'verbosity',
  'unsat-core': 'produce-unsat-cores',
  'model.v1': 'model.v2',
};
/** z3 has some options once for each of its solvers. */
const MODULE = /^(?:smt|sat|solver)\.(?=timeout|random-seed|max-conflicts|core\.minimize)/;

/** The values of the options. */
export type Settings = typeof LIKE_Z3;

/** Options to set before a script starts, as `set-option` would, by keyword without the colon. */
export type ScriptSettings = Readonly<Record<string, boolean | number | string | undefined>>;

function own<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** z3 minds neither case, nor the difference between `_` and `-`. */
function nameOf(given: string, likeZ3: boolean): string {
  const name = (likeZ3 ? given.toLowerCase().replaceAll('_', '-') : given).replace(MODULE, '');
  return own(likeZ3 ? Z3_SYNONYMS : SYNONYMS, name) ?? name;
}

/** An option's value as it is written, or `undefined` if there is no such option. */
export function getOption(settings: Settings, given: string, likeZ3: boolean): string | undefined {
  const name = nameOf(given, likeZ3);
  const exists = Object.hasOwn(likeZ3 ? LIKE_Z3 : STANDARD, name);
  return exists ? `${settings[name as keyof Settings]}` : undefined;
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
  const usual = own<unknown>(likeZ3 ? LIKE_Z3 : STANDARD, name);
  if (typeof usual === 'number') {
    return /^\d{1,15}$/.test(text) ? { [name]: +text } : refuse('a numeral of at most 15 digits');
  }
  // No diagnostics are ever written, so either stream can have them.
  if (usual === '"stderr"' && /^"std(?:out|err)"$/.test(text)) return { [name]: text };
  if (typeof usual === 'string') return usual === text ? {} : undefined;
  if (usual === undefined) return likeZ3 && isZ3Tuning(name) ? {} : undefined;
  if (text !== 'true' && text !== 'false') refuse('true or false');
  const isOn = text === 'true';
  return { [name]: isOn, ...(isOn && name === 'smtlib2-compliant' && { 'print-success': true }) };
}

/** The settings that a script starts with. An option that would not take effect is refused. */
export function initialSettings(caller: string, preset: ScriptSettings, likeZ3: boolean): Settings {
  const settings = { ...LIKE_Z3 };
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
