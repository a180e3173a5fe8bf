import {
  arrow,
  bool,
  field,
  float,
  list,
  noFields,
  pair,
  record,
  string,
  type Type,
} from './types.js';

/** Makes the variables of a built-in form's typing. */
export interface Variables {
  any(): Type;
  /** One that can only become `int` or `float`. */
  number(): Type;
}

type Typing = readonly [operands: readonly Type[], result: Type];

/** The typing of a built-in form, for its number of operands. */
export interface Signature {
  /** What an error says of it. */
  readonly text: string;
  readonly types: (variables: Variables, count: number) => Typing;
}

/** A form over two variables that can be anything. */
function form(text: string, types: (a: Type, b: Type, count: number) => Typing): Signature {
  return { text, types: ({ any }, count) => types(any(), any(), count) };
}

/** A form over one type of number. */
function numeric(text: string, types: (n: Type) => Typing): Signature {
  return { text, types: ({ number }) => types(number()) };
}

export const FORMS = {
  number: numeric('is a number', (n) => [[], n]),
  float: form('is a float', () => [[], float]),
  bool: form('is a bool', () => [[], bool]),
  string: form('is a string', () => [[], string]),
  minus: numeric('takes a number and gives one', (n) => [[n], n]),
  if: form('takes a bool and two branches of one type', (a) => [[bool, a, a], a]),
  pair: form('is a pair', (a, b) => [[a, b], pair(a, b)]),
  list: form('is a list of items of one type', (a, _, count) => [Array(count).fill(a), list(a)]),
};

/** `record.name`. */
export function selection(name: string): Signature {
  return form(`takes a record with a field ${name}`, (a, rest) => [
    [record(field(name, a, rest))],
    a,
  ]);
}

/** A record with these fields. If it has one more operand, that is the record that they extend. */
export function recordOf(names: readonly string[]): Signature {
  const types = ({ any }: Variables, count: number): Typing => {
    const fields = names.map(() => any());
    const rest = count > names.length ? any() : noFields;
    const row = names.reduceRight((inner, name, i) => field(name, fields[i], inner), rest);
    return [[...fields, record(rest)].slice(0, count), record(row)];
  };
  return { text: 'is a record', types };
}

const logic = form('takes two bools and gives one', () => [[bool, bool], bool]);
const equality = form('compares values of one type', (a) => [[a, a], bool]);
const order = numeric('compares numbers of one type', (n) => [[n, n], bool]);
const cons = form('puts an item before a list of its like', (a) => [[a, list(a)], list(a)]);
const arithmetic = numeric('takes two numbers of one type and gives one', (n) => [[n, n], n]);

/** An infix operator. A higher power binds tighter. */
export interface Operator {
  readonly power: number;
  readonly groups: 'left' | 'right';
  readonly signature: Signature;
}

function operators(signs: string, operator: Operator): [string, Operator][] {
  return signs.split(' ').map((sign) => [sign, operator]);
}

export const OPERATORS: ReadonlyMap<string, Operator> = new Map([
  ...operators('||', { power: 1, groups: 'right', signature: logic }),
  ...operators('&&', { power: 2, groups: 'right', signature: logic }),
  ...operators('= == <> !=', { power: 3, groups: 'left', signature: equality }),
  ...operators('< <= > >=', { power: 3, groups: 'left', signature: order }),
  ...operators('::', { power: 4, groups: 'right', signature: cons }),
  ...operators('+ -', { power: 5, groups: 'left', signature: arithmetic }),
  ...operators('* /', { power: 6, groups: 'left', signature: arithmetic }),
]);

/** The names that are defined before the program starts. */
export const PRELUDE: ReadonlyMap<string, Signature> = new Map([
  ['not', form('has type bool -> bool', () => [[], arrow(bool, bool)])],
  ['fst', form('has type (a, b) -> a', (a, b) => [[], arrow(pair(a, b), a)])],
  ['snd', form('has type (a, b) -> b', (a, b) => [[], arrow(pair(a, b), b)])],
  ['head', form('has type [a] -> a', (a) => [[], arrow(list(a), a)])],
  ['tail', form('has type [a] -> [a]', (a) => [[], arrow(list(a), list(a))])],
]);
