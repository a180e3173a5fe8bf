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

/** Flattens a tree, visiting a shared subtree once. A tree that is refused leaves no symbols. */
export function flatten<T>(
  caller: string,
  symbols: Symbols<T>,
  tree: T,
  inputs: number,
  resolve: Resolve,
): Pattern {
  const { adapter } = symbols;
  const code: number[] = [];
  let size = inputs;
  const seen = new Map<T, number>();
  const path: { tree: T; children: readonly T[]; base: number }[] = [];
  /** The registers of the finished children of each tree on the path. */
  const done: number[] = [];
  const leaf = (op: number): number => {
    code.push(op);
    return size++;
  };
  const enter = (part: T): void => {
    symbols.check(caller, part);
    const key = adapter.variableKey(part);
    if (key !== undefined) {
      done.push(resolve(key) ?? leaf(symbols.internVariable(part, key)));
      return;
    }
    const children = adapter.children(part);
    const known = children.length === 0 ? leaf(symbols.intern(part, 0)) : seen.get(part);
    if (known === OPEN) throw new RangeError(`${caller}: the tree contains itself`);
    if (known !== undefined) {
      done.push(known);
      return;
    }
    seen.set(part, OPEN);
    path.push({ tree: part, children, base: done.length });
  };

  const { extent } = symbols;
  try {
    enter(tree);
    while (path.length > 0) {
      const { tree: part, children, base } = path[path.length - 1];
      if (done.length - base < children.length) {
        enter(children[done.length - base]);
        continue;
      }
      code.push(symbols.intern(part, children.length));
      for (let i = base; i < done.length; i++) code.push(done[i]);
      done.length = base;
      done.push(size);
      seen.set(part, size++);
      path.pop();
    }
  } catch (error) {
    symbols.truncate(extent);
    throw error;
  }
  return { inputs, code, size, result: done[0] };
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
