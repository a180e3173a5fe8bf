import { GraphFileError } from './error.js';
import { IntegerMap } from './integer-map.js';
import { MAX_NAMED_NODES, MAX_NODES } from './limits.js';

const ZERO = 48;

/**
 * The value of `text[start..end)` if it is an integer below 10^9 in its shortest spelling, else -1.
 * So `007` stays a name, apart from `7`.
 */
export function plainInteger(text: string, start = 0, end = text.length): number {
  const length = end - start;
  if (length === 0 || length > 9 || (length > 1 && text.charCodeAt(start) === ZERO)) return -1;
  let value = 0;
  for (let i = start; i < end; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** A copy of a string that, unlike a slice, does not keep the text around it in memory. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}

/**
 * Numbers nodes by first appearance. Those named by plain integers cost no string: a node's key is
 * that integer, or else `~i` for `names[i]`.
 */
export class NodeTable {
  size = 0;
  /** The names that are not plain integers. */
  readonly names: string[] = [];
  readonly #keyOfName = new Map<string, number>();
  /** For each of `names`, its node, or -1 until it has one. */
  readonly #nodeOfName: number[] = [];
  /** Each node's key. */
  #keys = new Int32Array(256);
  readonly #nodeOfInteger = new IntegerMap();

  /** What the file calls a node. */
  name(node: number): string {
    const key = this.#keys[node];
    return key < 0 ? this.names[~key] : String(key);
  }

  /** The node of a name, which is added if it is new. */
  intern(name: string): number {
    return this.#nodeOf(this.keyOf(name, 0, name.length));
  }

  has(name: string): boolean {
    const integer = plainInteger(name);
    return integer < 0 ? this.#keyOfName.has(name) : this.#nodeOfInteger.get(integer) >= 0;
  }

  /** The key of the name in `text[start..end)`. It is no node until it is resolved. */
  keyOf(text: string, start: number, end: number): number {
    const integer = plainInteger(text, start, end);
    if (integer >= 0) return integer;
    const name = text.slice(start, end);
    return this.#keyOfName.get(name) ?? this.#addName(detach(name));
  }

  /** Replaces keys by their nodes, adding those that are new. */
  resolve(keys: Int32Array): void {
    for (let i = 0; i < keys.length; i++) keys[i] = this.#nodeOf(keys[i]);
  }

  #addName(name: string): number {
    if (this.#keyOfName.size >= MAX_NAMED_NODES) {
      throw new GraphFileError(`the file has more than ${MAX_NAMED_NODES} named nodes`);
    }
    // An accent is the same whether it is stored in its letter or after it.
    const composed = name.normalize('NFC');
    const key = composed === name ? ~this.names.length : this.keyOf(composed, 0, composed.length);
    if (composed === name) {
      this.names.push(name);
      this.#nodeOfName.push(-1);
    }
    this.#keyOfName.set(name, key);
    return key;
  }

  #nodeOf(key: number): number {
    const node = key < 0 ? this.#nodeOfName[~key] : this.#nodeOfInteger.get(key);
    return node >= 0 ? node : this.#add(key);
  }

  #add(key: number): number {
    if (this.size === MAX_NODES) {
      throw new GraphFileError(`the file has more than ${MAX_NODES} nodes`);
    }
    if (this.size === this.#keys.length) {
      const keys = new Int32Array(2 * this.size);
      keys.set(this.#keys);
      this.#keys = keys;
    }
    this.#keys[this.size] = key;
    if (key < 0) this.#nodeOfName[~key] = this.size;
    else this.#nodeOfInteger.add(key, this.size);
    return this.size++;
  }
}
