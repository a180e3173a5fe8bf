import { domainError, resourceError, typeError } from '../../faults.js';
import { hashOf, NOT_GROUND } from '../../hash.js';
import {
  Float,
  isAtomic,
  isInteger,
  isNumeric,
  list,
  nil,
  Struct,
  struct,
  type Term,
  Text,
  unroll,
  Var,
} from '../../terms.js';
import { copy, isGround, variablesOf } from '../../walk.js';
import { isConstrained } from '../../watch.js';
import { type Builtins, control, solve, test } from '../builtin.js';
import {
  expectAtom,
  expectCompound,
  expectInteger,
  expectList,
  expectNatural,
  refuse,
} from '../expect.js';
import type { Host } from '../host.js';

/** The most variables that `functor/3` and `length/2` make at once. */
const MOST_VARIABLES = 2 ** 24;

export function freshVariables(m: Host, count: Term): Term[] {
  const length = Number(expectNatural(count));
  if (length > MOST_VARIABLES) throw resourceError('memory');
  return m.variables(length);
}

function assemble(name: Term, args: Term[], atomicType: string): Term {
  if (!isAtomic(name)) refuse(atomicType, name);
  return args.length === 0 ? name : new Struct(expectAtom(name), args);
}

function setArgument(m: Host, index: Term, term: Term, value: Term, lasting: boolean): boolean {
  const compound = expectCompound(term);
  const i = Number(expectNatural(index)) - 1;
  if (i < 0 || i >= compound.args.length) return false;
  const set = (arg: Term): void => {
    compound.args[i] = arg;
    compound.hash = 0;
  };
  const old = compound.args[i];
  if (!lasting) m.record({ age: 0, undo: () => set(old) });
  set(value);
  return true;
}

const is = (holds: (term: Term) => boolean) => test((_m, term) => holds(term));
const copyTerm = solve((m, term, twin) => m.unify(twin, copy(m, term)));

export const INSPECTION: Builtins = {
  'var/1': is((term) => term instanceof Var),
  'nonvar/1': is((term) => !(term instanceof Var)),
  'attvar/1': is((term) => term instanceof Var && isConstrained(term)),
  'atom/1': is((term) => typeof term === 'string'),
  'number/1': is(isNumeric),
  'integer/1': is(isInteger),
  'rational/1': is(isInteger),
  'float/1': is((term) => term instanceof Float),
  'string/1': is((term) => term instanceof Text),
  'atomic/1': is(isAtomic),
  'compound/1': is((term) => term instanceof Struct),
  'callable/1': is((term) => term instanceof Struct || typeof term === 'string'),
  'is_list/1': is((term) => unroll(term).tail === nil),
  'ground/1': is(isGround),

  'functor/3': solve((m, term, name, arity) => {
    if (term instanceof Struct) return m.unify(name, term.name) && m.unify(arity, term.args.length);
    if (!(term instanceof Var)) return m.unify(name, term) && m.unify(arity, 0);
    return m.unify(term, assemble(name, freshVariables(m, arity), 'atomic'));
  }),
  'arg/3': control((m, depth, index, term, value) => {
    const { args } = expectCompound(term);
    if (index instanceof Var) {
      const attempt = (level: number, i: number) =>
        m.unify(index, i + 1) && m.equate(level, value, args[i]);
      return m.each(depth, args.keys(), attempt);
    }
    const arg = args[Number(expectInteger(index)) - 1];
    return arg !== undefined && m.equate(depth, value, arg);
  }),
  '=../2': solve((m, term, parts) => {
    if (term instanceof Struct) return m.unify(parts, list([term.name, ...term.args]));
    if (!(term instanceof Var)) return m.unify(parts, list([term]));
    const [name, ...args] = expectList(parts);
    if (name === undefined) throw domainError('non_empty_list', nil);
    return m.unify(term, assemble(name, args, args.length > 0 ? 'atom' : 'atomic'));
  }),
  'compound_name_arguments/3': solve((m, term, name, args) => {
    if (term instanceof Var) return m.unify(term, new Struct(expectAtom(name), expectList(args)));
    const compound = expectCompound(term);
    return m.unify(name, compound.name) && m.unify(args, list(compound.args));
  }),
  'compound_name_arity/3': solve((m, term, name, arity) => {
    if (term instanceof Struct) return m.unify(name, term.name) && m.unify(arity, term.args.length);
    if (!(term instanceof Var)) throw typeError('compound', term);
    return m.unify(term, new Struct(expectAtom(name), freshVariables(m, arity)));
  }),
  'copy_term/2': copyTerm,
  'copy_term_nat/2': copyTerm,
  'duplicate_term/2': copyTerm,
  'setarg/3': test((m, index, term, value) => setArgument(m, index, term, value, false)),
  'nb_setarg/3': test((m, index, term, value) => setArgument(m, index, term, copy(m, value), true)),
  'term_variables/2': solve((m, term, variables) => m.unify(variables, list(variablesOf(term)))),
  'term_variables/3': solve((m, term, variables, tail) =>
    m.unify(variables, list(variablesOf(term), tail)),
  ),
  'term_hash/2': solve((m, term, hash) => {
    const value = hashOf(term, m.stamp);
    return value === NOT_GROUND || m.unify(hash, value);
  }),
  'numbervars/3': solve((m, term, start, end) => {
    let next = Number(expectInteger(start));
    return variablesOf(term).every((v) => m.unify(v, struct('$VAR', next++))) && m.unify(end, next);
  }),
};
