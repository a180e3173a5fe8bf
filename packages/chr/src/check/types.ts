import { formatTerm, type Term } from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import { suggestion } from '../diagnostics/nearest.js';
import type { ArgumentType, Located } from '../program.js';
import {
  argumentsOf,
  indicator,
  isCallable,
  match,
  nameOf,
  operands,
  subterms,
} from '../syntax.js';

const BUILT_IN = [
  'any',
  'int',
  'natural',
  'dense_int',
  'float',
  'number',
  'opaque',
  'atom',
  'string',
] as const;

/** SWI-Prolog's types that only choose its data structures. */
const HINTS = /^chr_(identifier|constants|enum)$/;

/** A type may be defined by ever larger ones. Those with more subterms than this are not checked. */
const LARGEST = 50;

/** What `chr_type` says of a type with these parameters. */
interface Definition {
  readonly parameters: readonly Term[];
  readonly alias: Term | undefined;
  readonly alternatives: readonly Term[];
}

const ANY: ArgumentType = { kind: 'any' };

/** A small type from a definition, with arguments in the place of its parameters. */
function instance(type: Term, { parameters }: Definition, args: readonly Term[]): Term {
  const fill = (part: Term): Term => {
    if (part.kind === 'compound') return { ...part, args: part.args.map(fill) };
    const isIt = (other: Term): boolean =>
      part.kind === 'variable' && other.kind === 'variable' && other.name === part.name;
    return args[parameters.findIndex(isIt)] ?? part;
  };
  return subterms(type, LARGEST).length < LARGEST ? fill(type) : { kind: 'atom', name: 'any' };
}

/** The types of a program: those built in and those of `chr_type`. */
export class Types {
  /** By `name/arity`. */
  readonly #defined = new Map<string, Definition>();
  /** By their text. */
  readonly #resolved = new Map<string, ArgumentType>(BUILT_IN.map((kind) => [kind, { kind }]));

  constructor(private readonly reporter: Reporter) {}

  /** Takes the argument of `chr_type`: `name ---> a ; b`, `name == other` or a bare name. */
  define({ source, term }: Located): void {
    const alias = match(term, '==', 2);
    const sum = match(term, '--->', 2);
    const head = (alias ?? sum)?.[0] ?? term;
    if (!isCallable(head)) {
      this.reporter.add(
        'bad-declaration',
        source,
        head,
        "a type's name must be an atom or compound",
      );
      return;
    }
    const alternatives = sum ? operands(sum[1], ';') : [];
    // SWI-Prolog has neither, so a program may have its own.
    if (/^(atom|string)\/0$/.test(indicator(head))) this.#resolved.delete(nameOf(head));
    this.#defined.set(indicator(head), {
      parameters: argumentsOf(head),
      alias: alias?.[1],
      alternatives,
    });
  }

  resolve({ source, term }: Located): ArgumentType {
    const due: (() => void)[] = [];
    const type = this.#find(term, due, (message) =>
      this.reporter.add('unknown-type', source, term, message),
    );
    for (const fill of due) fill();
    return type;
  }

  /** @param due gets what is left to do, since types may be recursive */
  #find(written: Term, due: (() => void)[], report?: (message: string) => void): ArgumentType {
    let term = written;
    for (let steps = 0; steps <= this.#defined.size + LARGEST; steps++) {
      const name = nameOf(term);
      const unchecked = HINTS.test(name) || subterms(term, LARGEST).length === LARGEST;
      if (term.kind === 'variable' || unchecked) return ANY;
      const known = this.#resolved.get(formatTerm(term));
      if (known) return known;
      const definition = this.#defined.get(indicator(term));
      if (!definition) {
        const names = [...BUILT_IN, ...this.#defined.keys()].map((id) => id.replace(/\/0$/, ''));
        if (!this.reporter.mayDeclare(name))
          report?.(`${name || 'this'} is not a type${suggestion(name, names)}`);
        return ANY;
      }
      if (!definition.alias) return this.#make(term, definition, due);
      term = instance(definition.alias, definition, argumentsOf(term));
    }
    report?.(`${nameOf(written)} is an alias of itself`);
    return ANY;
  }

  #make(term: Term, definition: Definition, due: (() => void)[]): ArgumentType {
    const { alternatives } = definition;
    const isEnum =
      term.kind === 'atom' &&
      alternatives.length > 0 &&
      alternatives.every(({ kind }) => kind === 'atom');
    const cases = new Map<string, ArgumentType[]>();
    const type: ArgumentType = isEnum
      ? { kind: 'enum', name: term.name, atoms: alternatives.map(nameOf) }
      : { kind: 'term', term, cases };
    this.#resolved.set(formatTerm(term), type);
    // Past this many types, the definitions are making new ones without end.
    if (this.#resolved.size > LARGEST * (this.#defined.size + BUILT_IN.length)) return type;
    due.push(() => {
      for (const one of alternatives) {
        const parts = argumentsOf(one).map((part) => instance(part, definition, argumentsOf(term)));
        cases.set(
          indicator(one) || formatTerm(one),
          parts.map((part) => this.#find(part, due)),
        );
      }
    });
    return type;
  }
}
