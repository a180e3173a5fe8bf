// What a checker's author adds to a unifier on mutable variables: levels, numbers and aliases.

/** A type. A variable has no name, and its `link` is what it was bound to. */
export interface Mutable {
  readonly name: string | undefined;
  readonly args: readonly Mutable[];
  link: Mutable | undefined;
  level: number;
  isNumber: boolean;
}

const GENERIC = 2 ** 30 - 1;
const NO_ARGS: readonly Mutable[] = [];

export function mutable(name: string | undefined, args = NO_ARGS, level = 0): Mutable {
  return { name, args, link: undefined, level, isNumber: false };
}

export class PlainChecker {
  level = 0;

  fresh(isNumber = false): Mutable {
    const variable = mutable(undefined, NO_ARGS, this.level);
    variable.isNumber = isNumber;
    return variable;
  }

  top(type: Mutable): Mutable {
    if (type.link === undefined) return type;
    type.link = this.top(type.link);
    return type.link;
  }

  unify(left: Mutable, right: Mutable): boolean {
    const a = this.top(left);
    const b = this.top(right);
    if (a === b) return true;
    if (a.name === undefined) return this.bind(a, b);
    if (b.name === undefined) return this.bind(b, a);
    if (a.name === b.name) return a.args.every((arg, i) => this.unify(arg, b.args[i]));
    if (a.name !== 'Ints') return b.name === 'Ints' && this.unify(b, a);
    return this.unify(mutable('list', [mutable('int')]), b);
  }

  /** Leaves a level, and marks the variables of a type that are still in it. */
  generalize(type: Mutable): Mutable {
    const mark = (part: Mutable): void => {
      const head = this.top(part);
      if (head.name === undefined && head.level >= this.level) head.level = GENERIC;
      for (const arg of head.args) mark(arg);
    };
    mark(type);
    this.level--;
    return type;
  }

  instantiate(scheme: Mutable, copies = new Map<Mutable, Mutable>()): Mutable {
    const head = this.top(scheme);
    if (head.args.length > 0) {
      const args = head.args.map((arg) => this.instantiate(arg, copies));
      return mutable(head.name, args);
    }
    if (head.level !== GENERIC) return head;
    if (!copies.has(head)) copies.set(head, this.fresh(head.isNumber));
    return copies.get(head) as Mutable;
  }

  private bind(variable: Mutable, type: Mutable): boolean {
    if (variable.isNumber && type.name !== undefined && type.name !== 'int') return false;
    if (this.occurs(variable, type)) return false;
    type.isNumber ||= variable.isNumber;
    variable.link = type;
    return true;
  }

  /** The occurs check, which also brings levels down to the variable's. */
  private occurs(variable: Mutable, within: Mutable): boolean {
    const head = this.top(within);
    head.level = Math.min(head.level, variable.level);
    return head === variable || head.args.some((arg) => this.occurs(variable, arg));
  }
}
