import type { Term } from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import type { Constraint, Located, Mode, Parameter, Signature } from '../program.js';
import { signatureOf } from '../read/rename.js';
import { argumentsOf, indicator, isCallable, items, match, nameOf } from '../syntax.js';
import { Types } from './types.js';
import { reportUndeclared } from './unknown.js';

const MOST_ARGUMENTS = 255;

function isMode(name: string): name is Mode {
  return name === '+' || name === '-' || name === '?';
}

/** The name and arity in `name/arity`. */
function readIndicator(term: Term): [string, number] | undefined {
  const [name, arity] = match(term, '/', 2) ?? [];
  const valid = name?.kind === 'atom' && arity.kind === 'integer' && arity.value >= 0n;
  return valid ? [name.name, Number(arity.value)] : undefined;
}

/** Builds the constraints and functions that a program declares, in any order. */
export class Declarations {
  readonly constraints = new Map<string, Constraint>();
  readonly functions = new Map<string, Signature>();
  readonly #types: Types;

  constructor(
    declarations: readonly Located[],
    private readonly reporter: Reporter,
  ) {
    this.#types = new Types(reporter);
    const each = (ids: string[], declare: (item: Located) => void): void => {
      for (const { source, term } of declarations) {
        if (!ids.includes(nameOf(term))) continue;
        for (const item of argumentsOf(term).flatMap(items)) declare({ source, term: item });
      }
    };
    each(['chr_type'], (item) => this.#types.define(item));
    each(['chr_constraint', 'constraints'], (item) => this.#constraint(item));
    each(['chr_function'], (item) => this.#function(item));
    each(['chr_operation'], (item) => {
      const constraint = this.#lookUp(item);
      if (constraint) constraint.operation = true;
    });
    for (const declaration of declarations) {
      if (nameOf(declaration.term) === 'chr_key') this.#key(declaration);
    }
  }

  #refuse({ source, term }: Located, message: string): undefined {
    this.reporter.add('bad-declaration', source, term, message);
    return undefined;
  }

  #parameter({ source, term }: Located): Parameter {
    const mode = nameOf(term);
    const [type, ...extra] = argumentsOf(term);
    if (!isMode(mode) || extra.length > 0) {
      this.#refuse({ source, term }, 'expected a mode (+, - or ?) and perhaps a type, as in +int');
      return { mode: '?', type: { kind: 'any' } };
    }
    return { mode, type: type ? this.#types.resolve({ source, term: type }) : { kind: 'any' } };
  }

  #signature({ source, term: annotated }: Located): Signature | undefined {
    const term = signatureOf(annotated);
    if (!isCallable(term))
      return this.#refuse({ source, term }, 'expected name/arity or name(+type, ...)');
    const short = readIndicator(term);
    const [name, arity] = short ?? [nameOf(term), argumentsOf(term).length];
    if (arity > MOST_ARGUMENTS) {
      return this.#refuse({ source, term }, `at most ${MOST_ARGUMENTS} arguments are supported`);
    }
    const parameters = short
      ? Array.from({ length: arity }, (): Parameter => ({ mode: '?', type: { kind: 'any' } }))
      : argumentsOf(term).map((arg) => this.#parameter({ source, term: arg }));
    return { source, term, name, id: `${name}/${arity}`, parameters };
  }

  #constraint(item: Located): void {
    const signature = this.#signature(item);
    if (!signature) return;
    if (this.constraints.has(signature.id)) {
      const message = `${signature.id} is already declared`;
      this.reporter.add('ignored-declaration', item.source, item.term, message);
    } else this.constraints.set(signature.id, { ...signature, operation: false, keys: [] });
  }

  #function(item: Located): void {
    const signature = this.#signature(item);
    if (!signature) return;
    if (!/^\+*-?$/.test(signature.parameters.map(({ mode }) => mode).join(''))) {
      this.#refuse(
        item,
        "a function's arguments are all +, but for a last - that takes its result",
      );
    } else if (this.constraints.has(signature.id)) {
      this.#refuse(item, `${signature.id} is already declared as a constraint`);
    } else this.functions.set(signature.id, signature);
  }

  #lookUp(item: Located): Constraint | undefined {
    const wanted = readIndicator(item.term);
    if (!wanted) return this.#refuse(item, 'expected name/arity');
    const constraint = this.constraints.get(wanted.join('/'));
    if (!constraint) reportUndeclared(item, ...wanted, this.constraints, this.reporter);
    return constraint;
  }

  #key({ source, term }: Located): void {
    if (indicator(term) !== 'chr_key/2') {
      this.#refuse({ source, term }, 'expected chr_key([name/arity, ...], [position, ...])');
      return;
    }
    const [names, numbers] = argumentsOf(term).map(items);
    const constraints = [
      ...new Set(names.flatMap((name) => this.#lookUp({ source, term: name }) ?? [])),
    ];
    const positions = new Set<number>();
    for (const number of numbers) {
      const position = number.kind === 'integer' ? Number(number.value) - 1 : -1;
      const misfit = constraints.find(({ parameters }) => !parameters[position]);
      const output = constraints.find(({ parameters }) => parameters[position]?.mode === '-');
      const place = { source, term: number };
      if (misfit) this.#refuse(place, `${misfit.id} has no such argument; positions count from 1`);
      else if (output) this.#refuse(place, `this argument of ${output.id} is a result, not a key`);
      else positions.add(position);
    }
    const key = { constraints, positions: [...positions].sort((a, b) => a - b) };
    for (const constraint of constraints) constraint.keys.push(key);
  }
}
