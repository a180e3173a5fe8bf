import { type Constructed, fieldName, noFields, type Type } from './types.js';

/** A few `let`s can make a type astronomically large, so only this many nodes are written. */
const NODES_SHOWN = 500;

/** Writes resolved types, and names their variables a, b, c and so on in common. */
export class Writer {
  readonly #names = new Map<Type, string>();
  readonly #given: (variable: Type) => string | undefined;
  #shown = 0;

  /** @param given what to write for a variable that is not to have a letter */
  constructor(given: (variable: Type) => string | undefined) {
    this.#given = given;
  }

  write(type: Type): string {
    this.#shown = 0;
    return this.#type(type);
  }

  #type(type: Type, beforeArrow = false): string {
    if (++this.#shown > NODES_SHOWN) return '...';
    if (type.kind === 'variable') return this.#given(type) ?? this.#letter(type);
    const [first, second] = type.args;
    if (type.name === 'list') return `[${this.#type(first)}]`;
    if (type.name === 'pair') return `(${this.#type(first)}, ${this.#type(second)})`;
    if (type.name === 'record') return this.#row(first);
    if (fieldName(type) !== undefined) return this.#row(type);
    if (type.name !== '->') return type.name;
    const text = `${this.#type(first, true)} -> ${this.#type(second)}`;
    return beforeArrow ? `(${text})` : text;
  }

  #row(row: Type): string {
    const fields: [name: string, type: Type][] = [];
    let rest = row;
    for (let name = fieldName(rest); name !== undefined; name = fieldName(rest)) {
      const [type, others] = (rest as Constructed).args;
      fields.push([name, type]);
      rest = others;
    }
    fields.sort(([a], [b]) => Number(a > b) - Number(a < b));
    const texts = fields
      .slice(0, NODES_SHOWN)
      .map(([name, type]) => `${name}: ${this.#type(type)}`);
    if (rest === noFields) return `{${texts.join(', ')}}`;
    return `{${texts.join(', ')}${texts.length > 0 ? ' ' : ''}| ${this.#type(rest)}}`;
  }

  #letter(variable: Type): string {
    const n = this.#names.size;
    const name =
      this.#names.get(variable) ?? String.fromCharCode(97 + (n % 26)) + (Math.floor(n / 26) || '');
    this.#names.set(variable, name);
    return name;
  }
}
