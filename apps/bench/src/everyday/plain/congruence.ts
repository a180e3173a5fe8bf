import type { Term } from '@equiv/terms';

interface Application {
  readonly name: string;
  readonly args: readonly number[];
}

/** Congruence closure with text signatures, and neither proofs nor undo. */
export class PlainCongruence {
  readonly terms: Application[] = [];
  readonly parent: number[] = [];
  readonly uses: number[][] = [];
  readonly known = new Map<string, number>();
  readonly signatures = new Map<string, number>();

  find(start: number): number {
    let x = start;
    while (this.parent[x] !== x) x = this.parent[x] = this.parent[this.parent[x]];
    return x;
  }

  signature(id: number): string {
    let key = this.terms[id].name;
    for (const arg of this.terms[id].args) key += ` ${this.find(arg)}`;
    return key;
  }

  apply(name: string, args: readonly number[] = []): number {
    const key = `${name} ${args}`;
    let id = this.known.get(key);
    if (id !== undefined) return id;
    id = this.terms.push({ name, args }) - 1;
    this.known.set(key, id);
    this.parent.push(id);
    this.uses.push([]);
    for (const arg of args) this.uses[this.find(arg)].push(id);
    const twin = this.file(id);
    if (twin !== id) this.merge(id, twin);
    return id;
  }

  file(id: number): number {
    const key = this.signature(id);
    const twin = this.signatures.get(key);
    if (twin === undefined) this.signatures.set(key, id);
    return twin ?? id;
  }

  merge(a: number, b: number): void {
    for (const pending = [a, b]; pending.length > 0; ) {
      let [x, y] = [this.find(pending.pop() as number), this.find(pending.pop() as number)];
      if (x === y) continue;
      if (this.uses[x].length < this.uses[y].length) [x, y] = [y, x];
      this.parent[y] = x;
      for (const use of this.uses[y]) {
        const twin = this.file(use);
        if (twin === use) this.uses[x].push(use);
        else pending.push(use, twin);
      }
    }
  }

  add(term: Term): number {
    return this.apply(
      nameOf(term),
      argsOf(term).map((arg) => this.add(arg)),
    );
  }

  lookup(term: Term): number | undefined {
    return this.known.get(`${nameOf(term)} ${argsOf(term).map((arg) => this.lookup(arg))}`);
  }

  term(id: number): Term {
    const { name, args } = this.terms[id];
    if (args.length === 0) return { kind: 'atom', name };
    return { kind: 'compound', name, args: args.map((arg) => this.term(arg)) };
  }

  /** By representative. */
  classes(): Map<number, number[]> {
    const classes = new Map<number, number[]>();
    for (let id = 0; id < this.terms.length; id++) {
      const members = classes.get(this.find(id));
      if (members) members.push(id);
      else classes.set(this.find(id), [id]);
    }
    return classes;
  }

  /** Relaxes every term until no class gets smaller, and gives a smallest term of any class. */
  smallest(): (id: number) => Term {
    const sizes = this.terms.map(() => Infinity);
    const best = this.terms.slice();
    for (let changed = true; changed; ) {
      changed = false;
      for (const [id, term] of this.terms.entries()) {
        const size = term.args.reduce((sum, arg) => sum + sizes[this.find(arg)], 1);
        if (size >= sizes[this.find(id)]) continue;
        sizes[this.find(id)] = size;
        best[this.find(id)] = term;
        changed = true;
      }
    }
    const build = (id: number): Term => {
      const { name, args } = best[this.find(id)];
      return args.length > 0
        ? { kind: 'compound', name, args: args.map(build) }
        : { kind: 'atom', name };
    };
    return build;
  }
}

/** A step of a proof: an equation with its reason, or a congruence with a proof for each argument. */
export type PlainStep = { from: number; to: number } & (
  | { reason: number }
  | { args: PlainStep[][] }
);

/** The same with a trail for undo, and a graph of the merges for proofs. */
export class PlainProver extends PlainCongruence {
  readonly trail: (() => void)[] = [];
  readonly edges: { to: number; reason: number | undefined }[][] = [];
  readonly apart: [number, number][] = [];

  override find(start: number): number {
    let x = start;
    while (this.parent[x] !== x) x = this.parent[x];
    return x;
  }

  override file(id: number): number {
    const key = this.signature(id);
    const twin = this.signatures.get(key);
    if (twin !== undefined) return twin;
    this.signatures.set(key, id);
    this.trail.push(() => this.signatures.delete(key));
    return id;
  }

  override merge(a: number, b: number, given?: number): void {
    let reason = given;
    for (const pending = [[a, b]]; pending.length > 0; reason = undefined) {
      const [from, to] = pending.pop() as number[];
      let [x, y] = [this.find(from), this.find(to)];
      if (x === y) continue;
      if (this.uses[x].length < this.uses[y].length) [x, y] = [y, x];
      const { length } = this.uses[x];
      this.parent[y] = x;
      this.edges[from] ??= [];
      this.edges[to] ??= [];
      this.edges[from].push({ to, reason });
      this.edges[to].push({ to: from, reason });
      this.trail.push(() => {
        this.parent[y] = y;
        this.uses[x].length = length;
        this.edges[from].pop();
        this.edges[to].pop();
      });
      for (const use of this.uses[y]) {
        const twin = this.file(use);
        if (twin === use) this.uses[x].push(use);
        else pending.push([use, twin]);
      }
    }
  }

  /** It undoes merges only. */
  rollback(mark: number): void {
    while (this.trail.length > mark) this.trail.pop()?.();
  }

  conflict(): [number, number] | undefined {
    return this.apart.find(([a, b]) => this.find(a) === this.find(b));
  }

  proof(from: number, goal: number, previous = -1): PlainStep[] | undefined {
    if (from === goal) return [];
    for (const { to, reason } of this.edges[from] ?? []) {
      const rest = to === previous ? undefined : this.proof(to, goal, from);
      if (!rest) continue;
      if (reason !== undefined) return [{ from, to, reason }, ...rest];
      const others = this.terms[to].args;
      const args = this.terms[from].args.map((arg, i) => this.proof(arg, others[i]) ?? []);
      return [{ from, to, args }, ...rest];
    }
    return undefined;
  }

  explain(a: number, b: number): number[] {
    const reasons = new Set<number>();
    const visit = (step: PlainStep): void => {
      if ('reason' in step) reasons.add(step.reason);
      else for (const steps of step.args) steps.forEach(visit);
    };
    this.proof(a, b)?.forEach(visit);
    return [...reasons].sort((x, y) => x - y);
  }
}

export function nameOf(term: Term): string {
  return 'name' in term ? term.name : 'value' in term ? String(term.value) : '[]';
}

export function argsOf(term: Term): readonly Term[] {
  return term.kind === 'compound' ? term.args : [];
}
