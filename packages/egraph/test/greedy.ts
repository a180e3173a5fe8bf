// Independent extractors for the format of egraph-serialize.

export function classesBelow({ nodes }, id) {
  return (nodes[id].children ?? []).map((child) => nodes[child].eclass);
}

/** The least cost of each class as a tree, by repeating until nothing changes. */
export function treeCosts(data) {
  const costs = new Map();
  for (let changed = true; changed; ) {
    changed = false;
    for (const [id, { eclass, cost }] of Object.entries(data.nodes)) {
      const sum = classesBelow(data, id).reduce((s, c) => s + (costs.get(c) ?? Infinity), cost);
      if (!(sum < (costs.get(eclass) ?? Infinity))) continue;
      costs.set(eclass, sum);
      changed = true;
    }
  }
  return costs;
}

/** The cost of a choice with each node counted once; infinite if it has a cycle or a gap. */
export function dagCost(data, choices) {
  const done = new Map();
  const visit = (eclass) => {
    if (done.has(eclass)) return done.get(eclass) ? 0 : Infinity;
    const id = choices.get(eclass);
    if (data.nodes[id]?.eclass !== eclass) return Infinity;
    done.set(eclass, false);
    const cost = classesBelow(data, id).reduce((sum, c) => sum + visit(c), data.nodes[id].cost);
    done.set(eclass, true);
    return cost;
  };
  return data.root_eclasses.reduce((sum, root) => sum + visit(root), 0);
}

/** Keeps for each class the set of classes that its choice needs. The order of visits matters. */
export function greedyCost(data, random) {
  const ids = Object.keys(data.nodes)
    .map((id) => [random(2 ** 24), id])
    .sort((a, b) => a[0] - b[0])
    .map(([, id]) => id);
  const best = new Map();
  for (let changed = true; changed; ) {
    changed = false;
    for (const id of ids) {
      const { eclass, cost } = data.nodes[id];
      const below = classesBelow(data, id).map((c) => best.get(c)?.set);
      if (below.some((set) => !set || set.has(eclass))) continue;
      const set = new Map([...below.flatMap((each) => [...each]), [eclass, cost]]);
      const total = [...set.values()].reduce((a, b) => a + b);
      if (total >= (best.get(eclass)?.total ?? Infinity) - 1e-9) continue;
      best.set(eclass, { id, set, total });
      changed = true;
    }
  }
  return dagCost(data, new Map([...best].map(([eclass, { id }]) => [eclass, id])));
}

/** Classes whose nodes mostly point at earlier classes nearby, with some cycles and dead ends. */
export function randomData(random, classCount, rootCount) {
  const nodes = {};
  const prices = [() => 1, () => random(3), () => random(10_000) / 100][random(3)];
  const reach = 3 + random(classCount);
  for (let c = 0; c < classCount; c++) {
    for (let i = 0, members = 1 + random(4); i < members; i++) {
      const child = () => (random(12) ? Math.max(0, c - 1 - random(reach)) : random(classCount));
      const arity = c < 3 || random(25) === 0 ? 0 : 1 + random(3);
      const children = Array.from({ length: arity }, () => `${child()}.0`);
      nodes[`${c}.${i}`] = { op: 'f', eclass: `${c}`, children, cost: prices() };
    }
  }
  const finite = [...treeCosts({ nodes }).keys()].sort((a, b) => b - a);
  return { nodes, root_eclasses: finite.slice(0, rootCount) };
}
