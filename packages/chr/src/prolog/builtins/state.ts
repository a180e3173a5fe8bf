// Global variables, flags, operators and the clock.
import type { DoubleQuotes, OperatorType } from '@equiv/terms';
import { evaluate } from '../../runtime/arithmetic/arithmetic.js';
import { real } from '../../runtime/arithmetic/numbers.js';
import { domainError, existenceError } from '../../runtime/machine/faults.js';
import { Float, isCompound, struct, type Term } from '../../runtime/terms/terms.js';
import { copy } from '../../runtime/terms/walk.js';
import { type Builtins, change, effect, relation, solve } from '../builtin.js';
import { expectAtom, expectInteger, expectList } from '../expect.js';
import type { Host } from '../host.js';

function setBacktrackable(m: Host, key: Term, value: Term): void {
  const name = expectAtom(key);
  const old = m.globals.get(name);
  const age = old?.age ?? 0;
  const undo = (): unknown => (old ? m.globals.set(name, old) : m.globals.delete(name));
  if (age < m.trail.stamp) m.trail.record(undo, 0, 0, age);
  m.globals.set(name, { value, age: m.trail.clock });
}

const getGlobal = solve((m, key, value) => {
  const found = m.globals.get(expectAtom(key));
  if (!found) throw existenceError('variable', key);
  return m.unify(value, found.value);
});

function defineOperators(m: Host, priority: Term, type: Term, names: Term): void {
  const level = Number(expectInteger(priority));
  for (const name of isCompound(names) ? expectList(names) : [names]) {
    try {
      m.engine.operators.add(level, expectAtom(type) as OperatorType, expectAtom(name));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const inRange = level >= 0 && level <= 1200;
      throw inRange
        ? domainError('operator_specifier', type)
        : domainError('operator_priority', level);
    }
  }
}

const FIXED_FLAGS: readonly Term[][] = [
  ['bounded', 'false'],
  ['dialect', 'equiv'],
];

export const STATE: Builtins = {
  'nb_setval/2': effect((m, key, value) =>
    m.globals.set(expectAtom(key), { value: copy(m.trail, value), age: 0 }),
  ),
  'b_setval/2': change(setBacktrackable),
  'nb_getval/2': getGlobal,
  'b_getval/2': getGlobal,
  'nb_current/2': relation((m) => [...m.globals].map(([name, { value }]) => [name, value])),
  'nb_delete/1': effect((m, key) => m.globals.delete(expectAtom(key))),
  'flag/3': solve((m, key, old, value) => {
    const name = `flag ${m.engine.format(key)}`;
    if (!m.unify(old, m.flags.get(name) ?? 0)) return false;
    m.flags.set(name, typeof value === 'string' ? value : evaluate(value));
    return true;
  }),
  'set_prolog_flag/2': effect((m, flag, value) => {
    if (flag !== 'double_quotes') m.flags.set(expectAtom(flag), copy(m.trail, value));
    else if (/^(codes|chars|atom|string)$/.test(expectAtom(value))) {
      m.doubleQuotes = value as DoubleQuotes;
    } else throw domainError('flag_value', struct('+', flag, value));
  }),
  'current_prolog_flag/2': relation((m) => [
    ...FIXED_FLAGS,
    ['double_quotes', m.doubleQuotes],
    ...[...m.flags].filter(([name]) => !name.startsWith('flag ')),
  ]),
  'op/3': effect(defineOperators),
  'current_op/3': relation(({ engine: { operators } }, _priority, _type, operator) => {
    const name = expectAtom(operator);
    const found = [operators.prefix(name), operators.infix(name), operators.postfix(name)];
    return found.flatMap((definition) =>
      definition ? [[definition.priority, definition.type]] : [],
    );
  }),
  '$set_alarm/2': solve((m, seconds, level) =>
    m.unify(level, m.alarms.set(real(evaluate(seconds)))),
  ),
  '$clear_alarm/1': effect((m, level) => m.alarms.clear(Number(level))),
  'sleep/1': effect((m, seconds) => m.alarms.pass(real(evaluate(seconds)))),
  'get_time/1': solve((m, time) => m.unify(time, new Float(Date.now() / 1000))),
};
