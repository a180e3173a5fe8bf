// Turns what the checker found into what it reports.
import { formatTerm, type Term, variable } from '@equiv/terms';
import { lineFinder } from '../lines.js';
import type { Program, Rule } from '../program.js';
import { namesOf } from '../syntax.js';
import type { Witness } from './judge.js';
import type { State } from './machine.js';
import type { Overlap } from './overlaps.js';
import type { Doubt } from './premises.js';
import type { CriticalPair, FinalState, RulePlace, Undecided } from './report.js';
import { mapVariables, substitute } from './terms.js';

/** Gives each variable the name that its rule has for it, or one near that if it is taken. */
class Names {
  readonly #given: Map<string, string>;

  constructor(given: Iterable<[string, string]> = []) {
    this.#given = new Map(given);
  }

  of(name: string, stem = /^\p{Lu}[^#!]*/u.exec(name)?.[0] ?? 'V'): string {
    let shown = this.#given.get(name);
    if (shown !== undefined) return shown;
    const taken = new Set(this.#given.values());
    shown = stem === '_' ? '_1' : stem;
    for (let n = 2; taken.has(shown); n++) shown = `${stem}${n}`;
    this.#given.set(name, shown);
    return shown;
  }

  rename(term: Term, stem?: string): Term {
    return mapVariables(term, (name) => variable(this.of(name, stem)));
  }
}

export class Describer {
  readonly #program: Program;
  readonly #lineOf = lineFinder();

  constructor(program: Program) {
    this.#program = program;
  }

  place({ name, source, span }: Rule): RulePlace {
    return { name, file: source.name, line: this.#lineOf(source, span.start) };
  }

  pair(overlap: Overlap, { constraints, names, results }: Witness): CriticalPair {
    const naming = new Names();
    const shown = constraints.map((term) => naming.rename(term));
    const variables = new Map(names.map((name) => [name, naming.of(name)]));
    return {
      rules: this.#places(overlap),
      overlap: shown,
      query: this.#text(shown),
      results: [this.#final(results[0], variables), this.#final(results[1], variables)],
    };
  }

  undecidedPair(overlap: Overlap, reason: string): Undecided {
    const naming = new Names();
    const shown = overlap.constraints.map((term) =>
      naming.rename(substitute(term, overlap.bindings)),
    );
    return { rules: this.#places(overlap), query: this.#text(shown), reason };
  }

  doubt({ rule, term, kind }: Doubt): Undecided {
    const goal = this.#text([term]);
    const reasons = {
      impure: `${goal} may depend on, or change, more than its arguments`,
      passive: `the head ${goal} is passive, so the rule may not fire when it could`,
      'binding guard': `with check_guard_bindings off, ${goal} may bind a variable`,
      sensitive: `the outcome of ${goal} may change when another rule binds a variable in it; if that is always ground, declare its argument with +`,
    };
    return { rules: [this.place(rule.rule)], reason: reasons[kind] };
  }

  #places({ firings }: Overlap): [RulePlace, RulePlace] {
    return [this.place(firings[0].rule.rule), this.place(firings[1].rule.rule)];
  }

  #text(terms: readonly Term[], priority = 999): string {
    const { operators } = this.#program;
    const options = { operators, priority, quoted: true, spacing: 'next_argument' } as const;
    return terms.map((term) => formatTerm(term, options)).join(', ');
  }

  #final({ failed, globals, store }: State, shownAs: ReadonlyMap<string, string>): FinalState {
    const variables = [...shownAs.values()];
    if (failed) return { failed, bindings: {}, store: [], text: 'false' };
    // An unbound variable keeps its own name, or takes that of the first that stands for it.
    const unbound = globals.flatMap((value, i): [string, string][] =>
      value.kind === 'variable' ? [[value.name, shownAs.get(value.name) ?? variables[i]]] : [],
    );
    const naming = new Names(unbound.reverse());
    const bound = globals
      .map((value, i): [string, Term] => [variables[i], naming.rename(value, '_')])
      .filter(([name, value]) => !(value.kind === 'variable' && namesOf([value]).has(name)));
    const terms = store.map(({ term }) => naming.rename(term, '_'));
    const parts = [
      ...bound.map(([name, value]) => `${name} = ${this.#text([value], 699)}`),
      ...terms.map((term) => this.#text([term])),
    ];
    return {
      failed,
      bindings: Object.fromEntries(bound),
      store: terms,
      text: parts.join(', ') || 'true',
    };
  }
}
