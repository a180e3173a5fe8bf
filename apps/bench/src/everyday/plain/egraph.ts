import type { Term } from '@equiv/terms';
import { argsOf, nameOf } from './congruence.js';

interface Node {
  readonly name: string;
  readonly args: readonly number[];
}

type Bindings = Record<string, number>;

/** An e-graph with text keys, which rebuilds by filing every node again until nothing merges. */
export class PlainEGraph {
  parent: number[] = [];
  /** From a node's key to it and its class. */
  memo = new Map<string, [Node, number]>();
  /** By representative, as of the last rebuild. */
  classes = new Map<number, Node[]>();

  find(start: number): number {
    let x = start;
    while (this.parent[x] !== x) x = this.parent[x] = this.parent[this.parent[x]];
    return x;
  }

  add(term: Term, bindings: Bindings = {}): number {
    if (term.kind === 'variable') return this.find(bindings[term.name]);
    const node = { name: nameOf(term), args: argsOf(term).map((arg) => this.add(arg, bindings)) };
    const key = `${node.name} ${node.args}`;
    const known = this.memo.get(key);
    if (known) return this.find(known[1]);
    const id = this.parent.push(this.parent.length) - 1;
    this.memo.set(key, [node, id]);
    return id;
  }

  lookup(term: Term): number | undefined {
    const known = this.memo.get(`${nameOf(term)} ${argsOf(term).map((arg) => this.lookup(arg))}`);
    return known && this.find(known[1]);
  }

  merge(a: number, b: number): boolean {
    const [x, y] = [this.find(a), this.find(b)];
    this.parent[y] = x;
    return x !== y;
  }

  rebuild(): void {
    for (let merged = true; merged; ) {
      merged = false;
      const memo = new Map<string, [Node, number]>();
      for (const [{ name, args }, id] of this.memo.values()) {
        const node = { name, args: args.map((arg) => this.find(arg)) };
        const key = `${name} ${node.args}`;
        const twin = memo.get(key);
        if (!twin) memo.set(key, [node, id]);
        else if (this.merge(twin[1], id)) merged = true;
      }
      this.memo = memo;
    }
    this.index();
  }

  /** Lists the nodes by class. After additions alone, it is all that a rebuild needs. */
  index(): void {
    this.classes = new Map();
    for (const [node, id] of this.memo.values()) {
      const nodes = this.classes.get(this.find(id));
      if (nodes) nodes.push(node);
      else this.classes.set(this.find(id), [node]);
    }
  }

  match(pattern: Term, id: number, bindings: Bindings): Bindings[] {
    if (pattern.kind === 'variable') {
      return (bindings[pattern.name] ?? id) === id ? [{ ...bindings, [pattern.name]: id }] : [];
    }
    const parts = argsOf(pattern);
    const found: Bindings[] = [];
    for (const { name, args } of this.classes.get(id) ?? []) {
      if (name !== nameOf(pattern) || args.length !== parts.length) continue;
      let partial = [bindings];
      for (const [i, part] of parts.entries()) {
        partial = partial.flatMap((each) => this.match(part, args[i], each));
      }
      found.push(...partial);
    }
    return found;
  }

  search(pattern: Term): { id: number; bindings: Bindings }[] {
    const matches = [];
    for (const id of this.classes.keys()) {
      for (const bindings of this.match(pattern, id, {})) matches.push({ id, bindings });
    }
    return matches;
  }

  saturate(rules: readonly { left: Term; right: Term }[]): void {
    this.index();
    for (let merged = true; merged; this.rebuild()) {
      merged = false;
      const found = rules.map(({ left }) => this.search(left));
      for (const [i, matches] of found.entries()) {
        for (const { id, bindings } of matches) {
          if (this.merge(id, this.add(rules[i].right, bindings))) merged = true;
        }
      }
    }
  }

  /** Relaxes every node until no class gets cheaper, and gives the cheapest term of any class. */
  extractor(): (id: number) => { term: Term; cost: number } {
    const costs = this.parent.map(() => Infinity);
    const best: Node[] = [];
    for (let changed = true; changed; ) {
      changed = false;
      for (const [node, id] of this.memo.values()) {
        const cost = node.args.reduce((sum, arg) => sum + costs[arg], 1);
        if (cost >= costs[this.find(id)]) continue;
        costs[this.find(id)] = cost;
        best[this.find(id)] = node;
        changed = true;
      }
    }
    const build = (id: number): Term => {
      const { name, args } = best[id];
      return args.length > 0
        ? { kind: 'compound', name, args: args.map(build) }
        : { kind: 'atom', name };
    };
    return (id) => ({ term: build(this.find(id)), cost: costs[this.find(id)] });
  }
}
