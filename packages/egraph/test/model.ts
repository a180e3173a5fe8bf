// Slow and plain versions of what the package does, on trees written as [symbol, ...children].
// A string is a variable.

export const adapter = {
  variableKey: (tree) => (typeof tree === 'string' ? tree : undefined),
  symbol: (tree) => tree[0],
  children: (tree) => tree.slice(1),
  rebuild: (tree, children) => [tree[0], ...children],
};

export function generator(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 8) / 2 ** 24) * bound);
  };
}

const SYMBOLS = [
  ['f', 1],
  ['f', 2],
  ['g', 2],
  ['g', 2],
  ['h', 3],
] as const;

export function randomTree(random, depth, variables = []) {
  if (depth === 0 || random(6) === 0) {
    if (variables.length > 0 && random(5) > 0) return variables[random(variables.length)];
    return ['abc'[random(3)]];
  }
  const [name, arity] = SYMBOLS[random(SYMBOLS.length)];
  return [name, ...Array.from({ length: arity }, () => randomTree(random, depth - 1, variables))];
}

/** Rules that feed each other, so that runs go on for several iterations. */
const FERTILE = [
  '["g","X","Y"] ["g","Y","X"]',
  '["g","X",["g","Y","Z"]] ["g",["g","X","Y"],"Z"]',
  '["f","X",["g","Y","Z"]] ["g",["f","X","Y"],["f","X","Z"]]',
  '["f",["g","X","Y"]] ["g",["f","X"],["f","Y"]]',
  '["h","X","Y","Z"] ["g","X",["f","Y","Z"]]',
].map((text) => text.split(' ').map((side) => JSON.parse(side)));

export function randomRules(random) {
  return Array.from({ length: 2 + random(4) }, (_, i) => {
    const fertile = FERTILE[random(2 * FERTILE.length)];
    const left = fertile?.[0] ?? randomTree(random, 1 + random(2), ['X', 'Y', 'Z']);
    const variables = (tree) => [...new Set(JSON.stringify(tree).match(/[XYZ]/g))].sort();
    const right = fertile?.[1] ?? randomTree(random, random(3), variables(left));
    const bothWays = `${variables(left)}` === `${variables(right)}` && random(2) === 0;
    return { name: `r${i}`, left, right, bothWays };
  });
}

/** A term in which each rule has a match. */
export function termFor(random, rules) {
  const instance = (pattern, bindings) => {
    if (typeof pattern !== 'string') {
      return [pattern[0], ...pattern.slice(1).map((child) => instance(child, bindings))];
    }
    bindings[pattern] ??= randomTree(random, 1);
    return bindings[pattern];
  };
  return rules.map(({ left }) => instance(left, {})).reduce((a, b) => ['g', a, b]);
}

/** An e-graph as a list of nodes, each with the label of its class. */
export class Model {
  nodes = [];
  labels = [];

  add(tree, bindings = {}) {
    if (typeof tree === 'string') return bindings[tree];
    const children = tree.slice(1).map((child) => this.add(child, bindings));
    const id = this.labels.push(this.labels.length) - 1;
    this.nodes.push({ op: tree[0], children, id });
    return id;
  }

  merge(a, b) {
    const [from, to] = [this.labels[a], this.labels[b]];
    if (from !== to) this.labels = this.labels.map((label) => (label === from ? to : label));
  }

  rebuild() {
    for (let before = -1; before !== this.nodes.length; ) {
      before = this.nodes.length;
      const seen = new Map();
      for (const node of this.nodes) {
        const key = `${node.op}(${node.children.map((child) => this.labels[child])})`;
        if (seen.has(key)) this.merge(seen.get(key).id, node.id);
        else seen.set(key, node);
      }
      this.nodes = [...seen.values()];
    }
    return this;
  }

  get classes() {
    return [...new Set(this.nodes.map(({ id }) => this.labels[id]))];
  }

  match(pattern, eclass, bindings) {
    if (typeof pattern === 'string') {
      return (bindings[pattern] ?? eclass) === eclass ? [{ ...bindings, [pattern]: eclass }] : [];
    }
    return this.nodes
      .filter(({ id }) => this.labels[id] === eclass)
      .filter(({ op, children }) => op === pattern[0] && children.length === pattern.length - 1)
      .flatMap(({ children }) =>
        children.reduce(
          (all, child, i) => all.flatMap((b) => this.match(pattern[i + 1], this.labels[child], b)),
          [bindings],
        ),
      );
  }

  iterate(rules) {
    const matches = rules
      .flatMap(({ left, right, bothWays }) => [[left, right], ...(bothWays ? [[right, left]] : [])])
      .flatMap(([from, to]) =>
        this.classes.flatMap((c) => this.match(from, c, {}).map((bindings) => [c, to, bindings])),
      );
    for (const [eclass, to, bindings] of matches) this.merge(eclass, this.add(to, bindings));
    return this.rebuild();
  }
}

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

function fits(pattern, tree, bindings) {
  if (typeof pattern === 'string') {
    bindings[pattern] ??= tree;
    return same(bindings[pattern], tree);
  }
  const agrees = pattern[0] === tree[0] && pattern.length === tree.length;
  return agrees && pattern.every((part, i) => i === 0 || fits(part, tree[i], bindings));
}

/** Whether `after` is `before` with one use of the step's rule, at its place and in its direction. */
export function follows(before, { term: after, rule, backward, path }, rules) {
  for (const child of path) {
    if (!same(before.with(child + 1, 0), after.with(child + 1, 0))) return false;
    [before, after] = [before[child + 1], after[child + 1]];
  }
  const { left, right } = rules.find(({ name }) => name === rule);
  const bindings = {};
  const [from, to] = backward ? [after, before] : [before, after];
  return fits(left, from, bindings) && fits(right, to, bindings);
}
