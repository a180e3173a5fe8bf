import { NONE } from '@equiv/union-find/kernel';
import type { Graph } from './graph.js';
import type { Symbols } from './symbols.js';

/**
 * A tree as a straight-line program over registers that hold classes. The first registers are
 * its inputs, and each step fills the next one.
 */
export interface Pattern {
  readonly inputs: number;
  /** The steps, children first. Each is a symbol, and then the register of each child. */
  readonly code: readonly number[];
  /** The number of registers. */
  readonly size: number;
  /** The register of the whole tree. */
  readonly result: number;
}

/** Gives the input that a variable stands for, or `undefined` to take it as a constant. */
export type Resolve = (key: unknown) => number | undefined;

/** In `flatten`, marks a tree whose children are being visited. */
const OPEN = -2;
/** So many subtrees are simply walked. After them, shared ones and cycles are looked for. */
const SMALL = 32;

/** Flattens a tree, in time linear in its distinct objects. One that is refused leaves no symbols. */
export function flatten<T>(
  caller: string,
  symbols: Symbols<T>,
  tree: T,
  inputs: number,
  resolve: Resolve,
): Pattern {
  const { adapter, extent } = symbols;
  const code: number[] = [];
  let size = inputs;
  let seen: Map<T, number> | undefined;
  /** The open trees, each with the registers of its finished children. */
  const path: { tree: T; children: readonly T[]; done: number[] }[] = [];
  try {
    for (let part = tree, entered = 0; ; entered++) {
      if (entered === SMALL) seen = new Map();
      symbols.check(caller, part);
      const key = adapter.variableKey(part);
      const children = key === undefined ? adapter.children(part) : undefined;
      let register = !children ? resolve(key) : children.length > 0 ? seen?.get(part) : undefined;
      if (register === OPEN) throw new RangeError(`${caller}: the tree contains itself`);
      if (register === undefined && children && children.length > 0) {
        seen?.set(part, OPEN);
        path.push({ tree: part, children, done: [] });
        part = children[0];
        continue;
      }
      if (register === undefined) {
        code.push(children ? symbols.intern(part, 0) : symbols.internVariable(part, key));
        register = size++;
      }
      for (; ; path.pop()) {
        if (path.length === 0) return { inputs, code, size, result: register };
        const { tree: parent, children: siblings, done } = path[path.length - 1];
        if (done.push(register) < siblings.length) {
          part = siblings[done.length];
          break;
        }
        code.push(symbols.intern(parent, done.length));
        for (const child of done) code.push(child);
        register = size++;
        seen?.set(parent, register);
      }
    }
  } catch (error) {
    symbols.truncate(extent);
    throw error;
  }
}

/** Adds the tree for the inputs in `registers`, and gives its node. */
export function instantiate(graph: Graph, pattern: Pattern, registers: Int32Array): number {
  const { code } = pattern;
  for (let at = 0, register = pattern.inputs; at < code.length; register++) {
    const op = code[at++];
    const { args } = graph;
    const arity = graph.arities.items[op];
    for (let i = 0; i < arity; i++) args[i] = registers[code[at++]];
    registers[register] = graph.add(op);
  }
  return registers[pattern.result];
}

/** Fills each register with its node, or `NONE` if the graph has none, and counts the latter. */
export function countMissing(graph: Graph, pattern: Pattern, registers: Int32Array): number {
  const { code } = pattern;
  const { args, hashcons, sets } = graph;
  const arities = graph.arities.items;
  let missing = 0;
  for (let at = 0, register = pattern.inputs; at < code.length; register++) {
    const op = code[at++];
    const arity = arities[op];
    let node = NONE;
    if (arity <= 2) {
      // Most of a run is spent here, so the usual arities go straight to the table.
      const a = arity > 0 ? registers[code[at++]] : 0;
      const b = arity > 1 ? registers[code[at++]] : 0;
      if (a !== NONE && b !== NONE) {
        node = hashcons.get(op, arity > 0 ? sets.find(a) : 0, arity > 1 ? sets.find(b) : 0);
      }
    } else {
      let complete = true;
      for (let i = 0; i < arity; i++) {
        args[i] = registers[code[at++]];
        if (args[i] === NONE) complete = false;
      }
      if (complete) node = graph.lookup(op);
    }
    registers[register] = node;
    if (node === NONE) missing++;
  }
  return missing;
}
