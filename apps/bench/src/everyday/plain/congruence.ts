/** Congruence closure as a user would paste it: text signatures, and neither proofs nor undo. */
export class PlainCongruence {
  terms: { name: string; args: readonly number[] }[] = [];
  parent: number[] = [];
  uses: number[][] = [];
  known = new Map<string, number>();
  signatures = new Map<string, number>();

  find(start: number): number {
    const { parent } = this;
    let x = start;
    while (parent[x] !== x) {
      parent[x] = parent[parent[x]];
      x = parent[x];
    }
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
      let x = this.find(pending.pop() as number);
      let y = this.find(pending.pop() as number);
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
}
