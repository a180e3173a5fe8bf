import type { Arbiter } from '../equality/bridge.js';
import type { SortNode } from '../logic/sorts.js';
import type { Interpreted } from '../logic/vocabulary.js';
import { Valuation } from '../model/valuation.js';
import type { Judgement } from '../search/propagator.js';
import { Arrays } from './arrays.js';
import { Datatypes } from './datatypes.js';
import type { Ground } from './ground.js';
import { Scalars } from './scalars.js';
import type { Theory } from './theory.js';

/**
 * The theories together. They need not exchange equalities: a model gives different classes
 * different values, so the closure's partition is already an arrangement that they all accept.
 */
export class Combination implements Arbiter {
  private readonly scalars: Theory;
  private readonly datatypes: Theory;
  private readonly arrays: Arrays;
  /** Of the assignment that was last judged, once it has been needed. */
  private current: Valuation | undefined;

  constructor(readonly ground: Ground) {
    this.scalars = new Scalars(ground);
    this.datatypes = new Datatypes(ground);
    this.arrays = new Arrays(ground);
  }

  applied(node: number, meaning: Interpreted, args: readonly number[]): void {
    const { role, domain, range } = meaning;
    const subject = role === 'selector' || role === 'select' ? domain[0] : range;
    this.theoryOf(subject).applied(node, meaning, args);
  }

  judge(): Judgement {
    const { pending, culprits, nodes } = this.ground;
    this.current = undefined;
    culprits.length = 0;
    const sorts = [...nodes.keys()];
    for (const theory of [this.scalars, this.datatypes, this.arrays]) {
      theory.judge(sorts.filter((sort) => this.theoryOf(sort) === theory));
      if (culprits.length > 0 && pending.length === 0) return 'conflict';
    }
    if (pending.length === 0) this.arrays.tellApart(() => this.valuation());
    return pending.length > 0 ? 'lemmas' : 'model';
  }

  /** Values for the classes of an assignment that was judged a model. */
  valuation(): Valuation {
    const { formulas, search, nodes } = this.ground;
    if (this.current) return this.current;
    const valuation = new Valuation(formulas, search.propagator);
    // A sort reaches more sorts than any that it is built from, unless each is built from the other.
    const rank = (sort: SortNode): number => {
      const { atomic, reach } = formulas.shapes.of(sort);
      return atomic ? 0 : 2 * reach.size + Number(sort.kind === 'array');
    };
    const ranks: SortNode[][] = [];
    for (const sort of nodes.keys()) {
      ranks[rank(sort)] ??= [];
      ranks[rank(sort)].push(sort);
    }
    for (const sorts of ranks) if (sorts) this.theoryOf(sorts[0]).valuate(sorts, valuation);
    this.current = valuation;
    return valuation;
  }

  private theoryOf(sort: SortNode): Theory {
    if (sort.kind === 'array') return this.arrays;
    return this.ground.formulas.shapes.of(sort).atomic ? this.scalars : this.datatypes;
  }
}
