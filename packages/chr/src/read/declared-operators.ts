import type { OperatorType } from '@equiv/terms';
import { chrOperators } from '../runtime/terms/operators.js';

export type Definition = readonly [priority: number, type: OperatorType, name: string];

/** The operators of a program that is being read. Those that a module keeps to itself end with it. */
export class DeclaredOperators {
  readonly table = chrOperators();
  /** What makes the same table from the standard one. */
  readonly definitions: Definition[] = [];
  /** The private definitions of the module that is being read, each with the one that it replaced. */
  #own: (readonly [Definition, Definition])[] = [];

  add(definition: Definition, isPrivate = false): void {
    const [, type, name] = definition;
    const kind = type.length === 3 ? 'infix' : type[0] === 'f' ? 'prefix' : 'postfix';
    const old = this.table[kind](name);
    this.table.add(...definition);
    this.definitions.push(definition);
    if (isPrivate) this.#own.push([definition, [old?.priority ?? 0, old?.type ?? type, name]]);
  }

  /** Starts a module, and gives the function that goes back to the one around it. */
  enterModule(): () => void {
    const outer = this.#withdraw();
    return () => {
      this.#withdraw();
      for (const definition of outer) this.add(definition, true);
    };
  }

  #withdraw(): Definition[] {
    const own = this.#own;
    this.#own = [];
    for (const [, old] of own.toReversed()) this.add(old);
    return own.map(([definition]) => definition);
  }
}
