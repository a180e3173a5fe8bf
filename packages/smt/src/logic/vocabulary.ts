import type { SortNode, Sorts } from './sorts.js';

/**
 * Operators below this one are the connectives of `Formulas`. From it on, the even ones are
 * uninterpreted functions and the odd ones belong to theories.
 */
export const FIRST_DECLARED = 6;

/** A function. */
export interface Declaration {
  readonly operator: number;
  readonly domain: readonly SortNode[];
  readonly range: SortNode;
}

/** A number or a bit-vector. */
export interface Literal extends Declaration {
  readonly role: 'literal';
  /** An integer in decimal, or a fraction in lowest terms such as `-1/3`. */
  readonly text: string;
}

export interface Constructor extends Declaration {
  readonly role: 'constructor';
  readonly name: string;
  /** Among the constructors of its sort. */
  readonly index: number;
  readonly selectors: Selector[];
}

export interface Selector extends Declaration {
  readonly role: 'selector';
  readonly name: string;
  readonly of: Constructor;
  readonly field: number;
}

/** `const` makes the array that has one element at every index. */
export interface ArrayFunction extends Declaration {
  readonly role: 'select' | 'store' | 'const';
}

/** A function to which a theory gives a meaning. */
export type Interpreted = Literal | Constructor | Selector | ArrayFunction;

/** Numbers the functions of one solver. Those of theories are made when first asked for. */
export class Vocabulary {
  private declared = 0;
  private readonly interpreted: (Interpreted | undefined)[] = [];
  private readonly free: number[] = [];
  private readonly byKey = new Map<string, Interpreted>();

  constructor(private readonly sorts: Sorts) {}

  /** The operator of a new uninterpreted function. */
  newOperator(): number {
    return FIRST_DECLARED + 2 * this.declared++;
  }

  /** The function that an operator is, if a theory gives it a meaning. */
  meaning(operator: number): Interpreted | undefined {
    const isInterpreted = operator > FIRST_DECLARED && (operator & 1) === 1;
    return isInterpreted ? this.interpreted[(operator - FIRST_DECLARED) >> 1] : undefined;
  }

  literal(sort: SortNode, text: string): Literal {
    return this.shared(`${sort.id} ${text}`, { role: 'literal', domain: [], range: sort, text });
  }

  array(role: ArrayFunction['role'], sort: SortNode): ArrayFunction {
    const [index, element] = sort.args;
    const domain = { select: [sort, index], store: [sort, index, element], const: [element] }[role];
    const range = role === 'select' ? element : sort;
    return this.shared(`${sort.id} ${role}`, { role, domain, range });
  }

  constructors(sort: SortNode): readonly Constructor[] {
    sort.known.constructors ??= this.sorts.variants(sort).map(({ name, fields }, index) => {
      const domain = fields.map((field) => field.sort);
      const selectors: Selector[] = [];
      const maker = { role: 'constructor', domain, range: sort, name, index, selectors } as const;
      const of = this.add<Constructor>(maker);
      for (const [field, { name, sort: range }] of fields.entries()) {
        selectors.push(this.add({ role: 'selector', domain: [sort], range, name, of, field }));
      }
      return of;
    });
    return sort.known.constructors;
  }

  /** Frees some functions of theories, whose operators will be given to others. */
  forget(isGone: (meaning: Interpreted) => boolean): void {
    for (const [key, meaning] of this.byKey) if (isGone(meaning)) this.byKey.delete(key);
    for (const [index, meaning] of this.interpreted.entries()) {
      if (!meaning || !isGone(meaning)) continue;
      this.interpreted[index] = undefined;
      this.free.push(index);
    }
  }

  private shared<T extends Interpreted>(key: string, rest: Omit<T, 'operator'>): T {
    const meaning = (this.byKey.get(key) as T | undefined) ?? this.add<T>(rest);
    this.byKey.set(key, meaning);
    return meaning;
  }

  private add<T extends Interpreted>(rest: Omit<T, 'operator'>): T {
    const index = this.free.pop() ?? this.interpreted.length;
    const meaning = Object.assign(rest, { operator: FIRST_DECLARED + 2 * index + 1 }) as T;
    this.interpreted[index] = meaning;
    return meaning;
  }
}
