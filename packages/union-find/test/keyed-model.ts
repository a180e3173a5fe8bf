/** Keyed sets done the slow way: every key that was ever added is a node, and nothing is forgotten. */
export class KeyedModel {
  /** Each present key's node, in order of addition. */
  nodes = new Map();
  /** By node: the key that represents it. */
  leaders = [];
  edges = [];

  add(key) {
    if (!this.nodes.has(key)) this.nodes.set(key, this.leaders.push(key) - 1);
    return this.nodes.get(key);
  }

  find(key) {
    return this.leaders[this.nodes.get(key)];
  }

  members(key) {
    return [...this.nodes.keys()].filter((other) => this.find(other) === this.find(key));
  }

  appoint(keys, leader) {
    for (const key of keys) this.leaders[this.nodes.get(key)] = leader;
  }

  union(x, y, reason) {
    const ends = [this.add(x), this.add(y)];
    if (this.find(x) === this.find(y)) return false;
    const [xs, ys] = [this.members(x), this.members(y)];
    this.appoint([...xs, ...ys], this.find(xs.length >= ys.length ? x : y));
    this.edges.push([...ends, reason]);
    return true;
  }

  explain(x, y) {
    const ways = new Map([[this.nodes.get(x), []]]);
    for (const [node, way] of ways) {
      for (const [a, b, reason] of this.edges) {
        const other = a === node ? b : b === node ? a : node;
        if (!ways.has(other)) ways.set(other, [...way, reason]);
      }
    }
    return ways.get(this.nodes.get(y));
  }

  sets() {
    return [...new Set([...this.nodes.keys()].map((key) => this.find(key)))].map((leader) =>
      this.members(leader),
    );
  }

  clone() {
    const { nodes, leaders, edges } = this;
    return Object.assign(new KeyedModel(), {
      nodes: new Map(nodes),
      leaders: [...leaders],
      edges: [...edges],
    });
  }
}
