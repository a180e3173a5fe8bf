/** A partition as one label per element, relabelled on every union. */
export class Model {
  constructor(public label = []) {}

  make() {
    return this.label.push(this.label.length) - 1;
  }

  union(x, y) {
    const [a, b] = [this.label[x], this.label[y]];
    this.label = this.label.map((l) => (l === b ? a : l));
    return a !== b;
  }

  members(x) {
    return [...this.label.keys()].filter((y) => this.label[y] === this.label[x]);
  }

  labels() {
    const order = [...new Set(this.label)];
    return this.label.map((l) => order.indexOf(l));
  }

  sets() {
    return [...new Set(this.label)].map((l) => this.members(this.label.indexOf(l)));
  }

  clone() {
    return new Model([...this.label]);
  }
}
