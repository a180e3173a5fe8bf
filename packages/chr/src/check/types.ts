import type { Term } from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import { suggestion } from '../diagnostics/nearest.js';
import type { ArgumentType, Located } from '../program.js';
import { argumentsOf, indicator, isCallable, match, nameOf, operands } from '../syntax.js';

const BUILT_IN = ['any', 'int', 'natural', 'dense_int', 'float', 'number', 'opaque'] as const;

/** SWI-Prolog's types that only choose its data structures. */
const HINTS = /^chr_(identifier|constants|enum)$/;

/** The types of a program: those built in and those of `chr_type`. */
export class Types {
  /** By `name/arity`: a type, or the term that an alias stands for. */
  readonly #defined = new Map<string, ArgumentType | { readonly kind: 'alias'; readonly of: Term }>(
    BUILT_IN.map((kind) => [`${kind}/0`, { kind }]),
  );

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
    const name = nameOf(head);
    const alternatives = sum ? operands(sum[1], ';') : [];
    if (alias) this.#defined.set(indicator(head), { kind: 'alias', of: alias[1] });
    else if (
      sum &&
      argumentsOf(head).length === 0 &&
      alternatives.every(({ kind }) => kind === 'atom')
    ) {
      this.#defined.set(indicator(head), { kind: 'enum', name, atoms: alternatives.map(nameOf) });
    } else this.#defined.set(indicator(head), { kind: 'term', name });
  }

  resolve({ source, term }: Located): ArgumentType {
    let type = term;
    for (let steps = 0; steps <= this.#defined.size; steps++) {
      if (type.kind === 'variable' || HINTS.test(nameOf(type))) return { kind: 'any' };
      const found = this.#defined.get(indicator(type));
      if (!found) {
        if (this.reporter.mayDeclare(nameOf(type))) return { kind: 'any' };
        const names = [...this.#defined.keys()].map((id) => id.replace(/\/0$/, ''));
        const message = `${nameOf(type) || 'this'} is not a type${suggestion(nameOf(type), names)}`;
        this.reporter.add('unknown-type', source, term, message);
        return { kind: 'any' };
      }
      if (found.kind !== 'alias') return found;
      type = found.of;
    }
    this.reporter.add('unknown-type', source, term, `${nameOf(term)} is an alias of itself`);
    return { kind: 'any' };
  }
}
