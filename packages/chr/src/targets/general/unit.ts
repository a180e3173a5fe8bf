import type { Planned } from '../../front-end.js';
import { Closures } from '../../infer/closures.js';
import { Determinism } from '../../infer/determinism.js';
import { FirstSolutions } from '../../infer/first-solutions.js';
import { Predicates } from '../../infer/predicates.js';
import type { Scope } from '../../lower/scope.js';
import type { Target } from '../../lower/target.js';
import { Unit, type UnitOptions } from '../../lower/unit.js';
import type { Constraint, Rule } from '../../program.js';
import { Needs } from './needs.js';
import type { Speculative } from './speculation/speculate.js';
import type { ObjectStore } from './stores/objects.js';

export interface GeneralOptions extends UnitOptions {
  readonly queries?: boolean | undefined;
}

export type GeneralScope = Scope<GeneralUnit>;

export class GeneralUnit extends Unit {
  readonly predicates: Predicates;
  readonly firstSolutions: FirstSolutions;
  readonly determinism: Determinism;
  readonly stores = new Map<Constraint, ObjectStore>();
  readonly closures: Closures;
  readonly needs: Needs = new Needs(this);
  /** The result positions of each specialized version of a constraint or predicate. */
  readonly versions = new Map<object, number[][]>();
  /** The rules once more, for calls that meet only integers, if the program suits that. */
  speculative: Speculative | undefined;
  readonly #rules: ReadonlyMap<Rule, number>;

  constructor(
    readonly target: Target<GeneralUnit>,
    planned: Planned,
    readonly options: GeneralOptions,
  ) {
    super(planned);
    const { program } = planned;
    this.predicates = new Predicates(program, options.queries !== false);
    this.closures = new Closures(this.predicates);
    this.firstSolutions = new FirstSolutions(this.predicates);
    this.determinism = new Determinism(program, this.firstSolutions);
    this.#rules = new Map(program.rules.map((rule, i) => [rule, i]));
  }

  store(constraint: Constraint): ObjectStore {
    return this.stores.get(constraint) as ObjectStore;
  }

  /** A rule's place in the program, from 0. */
  indexOf(rule: Rule): number {
    return this.#rules.get(rule) as number;
  }
}
