// Global variables, flags, operators, the clock and the constraint store.
import type { DoubleQuotes, OperatorType } from '@equiv/terms';
import { after } from '../../chain.js';
import { domainError, existenceError } from '../../faults.js';
import type { Stored } from '../../stored.js';
import { Float, Struct, struct, type Term, Var } from '../../terms.js';
import { copy, isGround } from '../../walk.js';
import { evaluate } from '../arithmetic.js';
import { type Builtins, control, effect, relation, solve } from '../builtin.js';
import { expectAtom, expectInteger, expectList, unqualified } from '../expect.js';
import type { Host } from '../host.js';

function setBacktrackable(m: Host, key: Term, value: Term): void {
  const name = expectAtom(key);
  const old = m.globals.get(name);
  const age = old?.age ?? 0;
  const undo = (): unknown => (old ? m.globals.set(name, old) : m.globals.delete(name));
  if (age < m.stamp) m.record({ age, undo });
  m.globals.set(name, { value, age: m.clock });
}

const getGlobal = solve((m, key, value) => {
  const found = m.globals.get(expectAtom(key));
  if (!found) throw existenceError('variable', key);
  return m.unify(value, found.value);
});

function defineOperators(m: Host, priority: Term, type: Term, names: Term): void {
  const level = Number(expectInteger(priority));
  for (const name of names instanceof Struct ? expectList(names) : [names]) {
    try {
      m.operators.add(level, expectAtom(type) as OperatorType, expectAtom(name));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const inRange = level >= 0 && level <= 1200;
      throw inRange
        ? domainError('operator_specifier', type)
        : domainError('operator_priority', level);
    }
  }
}

/** The constraints that could unify with `pattern`, in the order in which SWI-Prolog lists them. */
function candidates(m: Host, pattern: Term): Stored[] {
  if (pattern instanceof Var) return m.stores.flatMap((store) => store.list().reverse());
  const { name, args } = pattern instanceof Struct ? pattern : { name: pattern, args: [] };
  const store = m.stores.find((s) => s.name === name && s.arity === args.length);
  if (!store) return [];
  // A stored variable could unify with any key, so an index serves only where all are ground.
  const isKey = (i: number): boolean => store.declaration.modes[i] === '+' && isGround(args[i]);
  const index = store.indexes.find(({ positions }) => positions.every(isKey));
  if (!index) return store.list().reverse();
  const found: Stored[] = [];
  const first = index.find(...index.positions.map((i) => args[i]));
  for (let cell = first; cell !== null; cell = after(m, cell)) found.push(cell.constraint);
  return found;
}

const findConstraint = control((m, depth, qualified) => {
  const pattern = unqualified(qualified);
  const attempt = (level: number, { term }: Stored) => m.equate(level, pattern, term);
  return m.each(depth, candidates(m, pattern), attempt);
});

const FIXED_FLAGS: readonly Term[][] = [
  ['bounded', 'false'],
  ['dialect', 'equiv'],
];

export const STATE: Builtins = {
  'nb_setval/2': effect((m, key, value) =>
    m.globals.set(expectAtom(key), { value: copy(m, value), age: 0 }),
  ),
  'b_setval/2': effect(setBacktrackable),
  'nb_getval/2': getGlobal,
  'b_getval/2': getGlobal,
  'nb_current/2': relation((m) => [...m.globals].map(([name, { value }]) => [name, value])),
  'nb_delete/1': effect((m, key) => m.globals.delete(expectAtom(key))),
  'flag/3': solve((m, key, old, value) => {
    const name = `flag ${m.format(key)}`;
    if (!m.unify(old, m.flags.get(name) ?? 0)) return false;
    m.flags.set(name, typeof value === 'string' ? value : evaluate(value));
    return true;
  }),
  'set_prolog_flag/2': effect((m, flag, value) => {
    if (flag !== 'double_quotes') m.flags.set(expectAtom(flag), copy(m, value));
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
  'current_op/3': relation(({ operators }, _priority, _type, operator) => {
    const name = expectAtom(operator);
    const found = [operators.prefix(name), operators.infix(name), operators.postfix(name)];
    return found.flatMap((definition) =>
      definition ? [[definition.priority, definition.type]] : [],
    );
  }),
  'get_time/1': solve((m, time) => m.unify(time, new Float(Date.now() / 1000))),
  'find_chr_constraint/1': findConstraint,
  'current_chr_constraint/1': findConstraint,
};
