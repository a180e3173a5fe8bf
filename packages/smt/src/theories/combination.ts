import type { Arbiter, Bridge } from '../equality/bridge.js';
import type { Formulas } from '../logic/formulas.js';
import type { SortNode } from '../logic/sorts.js';
import type { Interpreted } from '../logic/vocabulary.js';
import { Valuation } from '../model/valuation.js';
import type { Judgement } from '../search/propagator.js';
import type { Search } from '../search/search.js';
import { Arrays } from './arrays.js';
import { Datatypes } from './datatypes.js';
import { Ground } from './ground.js';
import { Scalars } from './scalars.js';
import type { Theory } from './theory.js';

/**
 * The theories together. They need not exchange equalities: a model gives different classes
 * different values, so the closure's partition is already an arrangement that they all accept.
 */
export class Combination implements Arbiter {
  readonly ground: Ground;
  private readonly scalars: Theory;
  private readonly datatypes: Theory;
  private readonly arrays: Arrays;
  /** Of the assignment that was last judged, once it has been needed. */
  private current: Valuation | undefined;

  constructor(
    private readonly formulas: Formulas,
    private readonly search: Search<Bridge>,
  ) {
    this.ground = new Ground(
      formulas,
      search,
      (node, meaning, args) => this.theoryOf(subjectOf(meaning)).applied(node, meaning, args),
      () => {
        search.propagator.arbiter = this;
      },
    );
    this.scalars = new Scalars(this.ground);
    this.datatypes = new Datatypes(this.ground);
    this.arrays = new Arrays(this.ground);
  }

  get culprits(): readonly number[] {
    return this.ground.culprits;
  }

  judge(): Judgement {
    const { pending, culprits } = this.ground;
    this.current = undefined;
    culprits.length = 0;
    const sorts = this.sortsInUse();
    for (const theory of [this.scalars, this.datatypes, this.arrays]) {
      theory.judge(sorts.filter((sort) => this.theoryOf(sort) === theory));
      if (culprits.length > 0 && pending.length === 0) return 'conflict';
    }
    if (pending.length === 0) this.arrays.tellApart(() => this.valuation());
    return pending.length > 0 ? 'lemmas' : 'model';
  }

  flush(): void {
    const { pending } = this.ground;
    if (pending.length === 0) return;
    for (const lemma of pending) lemma();
    pending.length = 0;
  }

  /** Values for the classes of an assignment that was judged a model. */
  valuation(): Valuation {
    const { formulas, search } = this;
    if (this.current && search.propagator.arbiter) return this.current;
    const valuation = new Valuation(formulas, search.propagator);
    // A sort reaches more sorts than any that it is built from, unless each is built from the other.
    const rank = (sort: SortNode): number => {
      const { atomic, reach } = formulas.shapes.of(sort);
      return atomic ? 0 : 2 * reach.size + Number(sort.kind === 'array');
    };
    const ranks: SortNode[][] = [];
    for (const sort of this.sortsInUse()) {
      ranks[rank(sort)] ??= [];
      ranks[rank(sort)].push(sort);
    }
    for (const sorts of ranks) if (sorts) this.theoryOf(sorts[0]).valuate(sorts, valuation);
    this.current = valuation;
    return valuation;
  }

  private sortsInUse(): SortNode[] {
    return [...this.ground.nodes].flatMap(([sort, nodes]) => (nodes.length > 0 ? [sort] : []));
  }

  private theoryOf(sort: SortNode): Theory {
    if (sort.kind === 'array') return this.arrays;
    return this.formulas.shapes.of(sort).atomic ? this.scalars : this.datatypes;
  }
}

/** The sort whose theory a function belongs to. */
function subjectOf({ role, domain, range }: Interpreted): SortNode {
  return role === 'selector' || role === 'select' ? domain[0] : range;
}
