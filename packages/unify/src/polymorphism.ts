import { NONE } from '@equiv/union-find/kernel';
import type { Bindings } from './engine/bindings.js';
import type { Resolver } from './engine/resolver.js';
import type { HookedSolver } from './hooked-solver.js';
import { Levels, type Scope } from './levels.js';
import { type Derivation, Instance, type Scheme } from './scheme.js';

/** Makes schemes, and instances of them. */
export class Polymorphism<T, V, D> {
  readonly levels: Levels<T, V>;
  private readonly derivations = new WeakMap<Scheme<T>, Derivation<T, D>>();

  constructor(
    private readonly bindings: Bindings<T, V>,
    private readonly hooked: HookedSolver<T, V, D> | undefined,
  ) {
    this.levels = new Levels(bindings);
  }

  /** Leaves the innermost level, and quantifies the variables of a term that are still at it. */
  generalize(scope: Scope, source: T, resolver: Resolver<T, V>): Scheme<T> {
    const { bindings, hooked, levels } = this;
    const { sets, history } = bindings;
    levels.leave(scope);
    const roots = new Set<number>();
    const visit = (slot: number): void => {
      const root = sets.find(slot);
      if (levels.of(root) >= scope.level && bindings.term(root) === undefined) roots.add(root);
    };
    const term = resolver.resolve(source, visit);
    const variables: T[] = [];
    for (const root of roots) variables.push(bindings.variable(bindings.leader(root)));
    const scheme = { variables, term };

    const values = hooked?.holdings && variables.map((variable) => hooked.heldBy(variable)?.value);
    const isTraced = history !== undefined && term !== source;
    if (isTraced || values?.some((value) => value !== undefined)) {
      const derivation = { source, item: isTraced ? history.items.length : NONE, values };
      if (isTraced) history.items.push(derivation);
      this.derivations.set(scheme, derivation);
    }
    return scheme;
  }

  instantiate(scheme: Scheme<T>): T {
    const { bindings, hooked } = this;
    const holdings = hooked?.holdings;
    const { history } = bindings;
    const { variables } = scheme;
    const derivation = history || holdings ? this.derivations.get(scheme) : undefined;
    const traced = derivation !== undefined && history?.items.at(derivation.item) === derivation;
    const term = traced ? derivation.source : scheme.term;
    if (variables.length === 0) return term;

    const fresh = (index: number, original: number): T => {
      const variable = bindings.trees.fresh('Unifier.instantiate');
      const held = index === NONE ? undefined : hooked?.heldBy(variables[index]);
      const value = held ? held.value : derivation?.values?.[index];
      if (value === undefined && this.levels.scope === undefined) return variable;
      const slot = bindings.addFresh(variable);
      this.levels.place(slot);
      if (value === undefined) return variable;
      const from = original === NONE ? bindings.find(variables[index]) : original;
      const cause = held && history ? history.holding(from, held, NONE) : NONE;
      holdings?.give(slot, { value: holdings.copy(value), slot, cause });
      return variable;
    };
    return new Instance(bindings, fresh, variables, traced).run(term);
  }
}
