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

export function optionNamed(keyword: string): keyof Settings | undefined {
  const name = OLD_NAMES.get(keyword) ?? keyword.slice(1);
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
