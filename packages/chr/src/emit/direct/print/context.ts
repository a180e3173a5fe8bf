import type { Constraint, Signature } from '../../../program.js';
import { isDense, typeAt, type ValueType } from '../types.js';
import type { Helper } from './helpers.js';
import { lowerWord, Names } from './names.js';
import { quote } from './text.js';

/** What the parts of one emitted module share: its names, atoms and helpers. `s` is the state. */
export class Context {
  readonly names = Names.forModule();
  readonly helpers = new Set<Helper>();
  /** The constant that holds each atom's symbol, in order of symbol. */
  readonly atoms = new Map<string, string>();
  readonly #words = new Map<Signature, string>();

  constructor(
    signatures: readonly Signature[],
    readonly undo: boolean,
  ) {
    for (const signature of signatures) {
      this.#words.set(signature, this.names.fresh(lowerWord(signature.name)));
      for (const { type } of signature.parameters) {
        if (type.kind === 'enum') for (const name of type.atoms) this.atom(name);
      }
    }
  }

  /** The identifier of a constraint's procedure, and the field that holds a `chr_function`. */
  word(signature: Signature): string {
    return this.#words.get(signature) ?? lowerWord(signature.name);
  }

  atom(name: string): string {
    const constant = this.atoms.get(name) ?? this.names.fresh(`atom_${lowerWord(name)}`);
    this.atoms.set(name, constant);
    return constant;
  }

  /** A call of a helper, which the module will then define. */
  call(helper: Helper, ...args: (string | number)[]): string {
    this.helpers.add(helper);
    return `${helper}(${args.join(', ')})`;
  }

  /** Checks a JavaScript value against an argument's type, and gives its representation. */
  accept(value: string, of: Signature, position: number): string {
    const { type } = of.parameters[position];
    const where = quote(`argument ${position + 1} of ${of.id}`);
    switch (type.kind) {
      case 'dense_int':
        return this.call('asDense', value, where);
      case 'int':
        return this.call('asInt', value, where);
      case 'natural':
        return this.call('asNatural', value, where);
      case 'float':
        return this.call('asFloat', value, where);
      case 'enum':
        return this.call('asAtom', 's', value, where, `[${type.atoms.map(quote).join(', ')}]`);
      case 'any':
        return this.call('asGround', 's', value, where);
      default:
        return value;
    }
  }

  /** The JavaScript value of an argument's representation. */
  reveal(value: string, of: Signature, position: number): string {
    return typeAt(of, position).kind === 'symbol' ? `s.symbols[${value}]` : value;
  }

  /** An expression for an Error that says `before`, a constraint with these `+` arguments, and `after`. */
  error(before: string, constraint: Constraint, args: readonly string[], after = ''): string {
    const inputs = [...args];
    const shown = constraint.parameters.map(({ mode, type }, i) => {
      const arg = mode === '-' ? undefined : inputs.shift();
      return arg === undefined || type.kind === 'opaque'
        ? quote('_')
        : this.reveal(arg, constraint, i);
    });
    return this.call('fault', quote(`${before} ${constraint.name}`), quote(after), ...shown);
  }

  /** An expression that hashes these integers. */
  hash(keys: readonly string[]): string {
    return keys.reduce((seed, key) => this.call('hash', seed, key), '0');
  }
}

/** The kind of array that holds values of a type. */
export function arrayOf(type: ValueType): 'Int32Array' | 'Float64Array' | 'Array' {
  return isDense(type) ? 'Int32Array' : type.kind === 'opaque' ? 'Array' : 'Float64Array';
}
