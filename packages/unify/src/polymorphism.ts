import { NONE } from '@equiv/union-find/kernel';
import { freshVariable } from './adapter.js';
import type { Bindings } from './bindings.js';
import { Holding } from './blame/cause.js';
import type { Holdings } from './class-values.js';
import { Levels, type Scope } from './levels.js';
import type { Resolver } from './resolver.js';
import { type Derivation, Instance, type Scheme } from './scheme.js';

/** Makes schemes, and instances of them. */
export class Polymorphism<T, L, V, D> {
  readonly levels: Levels<T, L, V>;
  private readonly derivations = new WeakMap<Scheme<T>, Derivation<T, L, D>>();

  constructor(
    private readonly bindings: Bindings<T, L, V>,
    private readonly holdings: Holdings<T, L, D> | undefined,
    private readonly rational: boolean,
  ) {
    this.levels = new Levels(bindings);
  }

  /** Leaves the innermost level, and quantifies the variables of a term that are still at it. */
  generalize(scope: Scope, source: T, resolver: Resolver<T, L, V>): Scheme<T> {
    const { bindings, holdings, levels } = this;
    const { sets, terms, leaders } = bindings;
    levels.leave(scope);
    const roots = new Set<number>();
    const visit = (slot: number): void => {
      const root = sets.find(slot);
      if (levels.of(root) >= scope.level && (this.rational || terms[root] === undefined)) {
        roots.add(root);
      }
    };
    const term = resolver.resolve(source, visit);
    const variables: T[] = [];
    for (const root of roots) {
      if (terms[root] === undefined) variables.push(leaders[root]);
      // What has an infinite value was left in place, and may hide more.
      else resolver.resolve(leaders[root], visit);
    }
    const scheme = { variables, term };

    const root = bindings.events > 0 ? bindings.slotAt(bindings.events - 1) : 0;
    const fact = term === source ? undefined : bindings.facts.at(root);
    const values = holdings && variables.map((variable) => this.heldBy(variable)?.value);
    if (fact || values?.some((value) => value !== undefined)) {
      this.derivations.set(scheme, { source, root, fact, values });
    }
    return scheme;
  }

  instantiate(scheme: Scheme<T>): T {
    const { bindings, holdings } = this;
    const { variables } = scheme;
    const derivation = bindings.labelled || holdings ? this.derivations.get(scheme) : undefined;
    const traced =
      derivation?.fact !== undefined && derivation.fact === bindings.facts.at(derivation.root);
    const term = traced ? derivation.source : scheme.term;
    if (variables.length === 0) return term;

    const fresh = (index: number, original: number): T => {
      const variable = freshVariable('Unifier.instantiate', bindings.adapter);
      const held = index === NONE ? undefined : this.heldBy(variables[index]);
      const value = held ? held.value : derivation?.values?.[index];
      if (value === undefined && this.levels.scope === undefined) return variable;
      const slot = bindings.intern(variable);
      this.levels.place(slot);
      if (value === undefined) return variable;
      const from = original === NONE ? bindings.find(variables[index]) : original;
      const cause = held && bindings.labelled ? new Holding(from, held, undefined) : undefined;
      holdings?.give(slot, { value: holdings.copy(value), slot, cause });
      return variable;
    };
    return new Instance(bindings, fresh, variables, traced).of(term);
  }

  private heldBy(variable: T): ReturnType<Holdings<T, L, D>['ofClass']> {
    const slot = this.holdings ? this.bindings.find(variable) : NONE;
    return slot === NONE ? undefined : this.holdings?.ofClass(this.bindings.sets.find(slot));
  }
}
