/** `f` is the operator; an `x` operand binds tighter than it, and a `y` one at least as tightly. */
export type OperatorType = 'fx' | 'fy' | 'xfx' | 'xfy' | 'yfx' | 'xf' | 'yf';

/** One definition of an operator. */
export interface Operator {
  /** From 1, which binds tightest, to 1200. */
  readonly priority: number;
  readonly type: OperatorType;
}

const DEFAULTS: readonly (readonly [number, OperatorType, string])[] = [
  [1200, 'xfx', '--> :- =>'],
  [1200, 'fx', ':- ?-'],
  [1150, 'fx', 'discontiguous dynamic initialization meta_predicate module_transparent'],
  [1150, 'fx', 'multifile public table thread_initialization thread_local volatile'],
  [1105, 'xfy', '|'],
  [1100, 'xfy', ';'],
  [1050, 'xfy', '-> *->'],
  [1000, 'xfy', ','],
  [900, 'fy', '\\+'],
  [800, 'xfx', ':='],
  [700, 'xfx', '< = =.. =@= \\=@= =:= =< == =\\= > >= @< @=< @> @>= \\= \\== as is >:< :<'],
  [600, 'xfy', ':'],
  [500, 'yfx', '+ - /\\ \\/'],
  [400, 'yfx', '* / // << >> div mod rdiv rem xor'],
  [200, 'xfx', '**'],
  [200, 'xfy', '^'],
  [200, 'fy', '+ - \\'],
  [1, 'fx', '$'],
];

const TYPES: readonly string[] = ['fx', 'fy', 'xfx', 'xfy', 'yfx', 'xf', 'yf'];

type Definitions = Map<string, Operator>;

function defaults(types: RegExp): Definitions {
  return new Map(
    DEFAULTS.filter(([, type]) => types.test(type)).flatMap(([priority, type, names]) =>
      names.split(' ').map((name) => [name, Object.freeze({ priority, type })] as const),
    ),
  );
}

const PREFIX = /* @__PURE__ */ defaults(/^f.$/);
const INFIX = /* @__PURE__ */ defaults(/^.f.$/);
const POSTFIX = /* @__PURE__ */ defaults(/^.f$/);

/** The operators in force for reading and writing. A new table holds SWI-Prolog's. */
export class OperatorTable {
  #prefix = PREFIX;
  #infix = INFIX;
  #postfix = POSTFIX;
  /** The maps that no other table shares. `add` copies any other before it writes. */
  #own: Definitions[] = [];

  /** Defines an operator as `op/3` does: priority 0 removes it. */
  add(priority: number, type: OperatorType, name: string): this {
    checkDefinition(priority, type, name);
    const redefined = (old: Definitions): Definitions => {
      const definitions = this.#own.includes(old) ? old : new Map(old);
      if (definitions !== old) this.#own.push(definitions);
      if (priority === 0) definitions.delete(name);
      else definitions.set(name, Object.freeze({ priority, type }));
      return definitions;
    };
    if (type.length === 3) this.#infix = redefined(this.#infix);
    else if (type[0] === 'f') this.#prefix = redefined(this.#prefix);
    else this.#postfix = redefined(this.#postfix);
    return this;
  }

  /** The definition of `name` as a prefix operator, if it has one. */
  prefix(name: string): Operator | undefined {
    return this.#prefix.get(name);
  }

  /** The definition of `name` as an infix operator, if it has one. */
  infix(name: string): Operator | undefined {
    return this.#infix.get(name);
  }

  /** The definition of `name` as a postfix operator, if it has one. */
  postfix(name: string): Operator | undefined {
    return this.#postfix.get(name);
  }

  /** An independent copy. */
  clone(): OperatorTable {
    const copy = new OperatorTable();
    this.#own = [];
    copy.#prefix = this.#prefix;
    copy.#infix = this.#infix;
    copy.#postfix = this.#postfix;
    return copy;
  }
}

function checkDefinition(priority: number, type: OperatorType, name: string): void {
  if (typeof name !== 'string') throw new TypeError('OperatorTable.add: the name must be a string');
  const refuse = (reason: string): never => {
    throw new RangeError(`OperatorTable.add: ${reason}`);
  };
  if (!Number.isInteger(priority) || priority < 0 || priority > 1200) {
    refuse(`the priority must be an integer from 0 to 1200, not ${priority}`);
  }
  if (!TYPES.includes(type)) {
    refuse(`the type must be fx, fy, xfx, xfy, yfx, xf or yf, not ${type}`);
  }
  if (name === ',') refuse('the comma cannot be redefined');
  if (name === '|' && (type.length < 3 || (priority > 0 && priority <= 1000))) {
    refuse('the bar can only be an infix operator of a priority above 1000');
  }
}

/** The highest priority that the operand on the left may have. */
export function leftPriority({ priority, type }: Operator): number {
  return type[0] === 'y' ? priority : priority - 1;
}

/** The highest priority that the operand on the right may have. */
export function rightPriority({ priority, type }: Operator): number {
  return type[type.length - 1] === 'y' ? priority : priority - 1;
}

export function isOperator(table: OperatorTable, name: string): boolean {
  return (table.infix(name) ?? table.prefix(name) ?? table.postfix(name)) !== undefined;
}
