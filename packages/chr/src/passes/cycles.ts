/** For each node on a cycle, the nodes of its strongly connected component. */
export function cycles<T>(
  nodes: readonly T[],
  successors: (node: T) => readonly T[],
): Map<T, readonly T[]> {
  // Gabow's path-based search, with its stack on the heap.
  const components = new Map<T, readonly T[]>();
  const places = new Map<T, number>();
  const path: T[] = [];
  const roots: number[] = [];
  const visits: { readonly node: T; readonly left: T[] }[] = [];
  const enter = (node: T): void => {
    places.set(node, path.length);
    roots.push(path.push(node) - 1);
    visits.push({ node, left: [...successors(node)] });
  };
  for (const start of nodes) {
    if (!places.has(start)) enter(start);
    for (let visit = visits.at(-1); visit; visit = visits.at(-1)) {
      const next = visit.left.pop();
      if (next !== undefined) {
        const place = places.get(next);
        if (place === undefined) enter(next);
        else while ((roots.at(-1) as number) > place) roots.pop();
        continue;
      }
      visits.pop();
      if (roots.at(-1) !== places.get(visit.node)) continue;
      const component = path.splice(roots.pop() as number);
      const cyclic = component.length > 1 || successors(visit.node).includes(visit.node);
      for (const member of component) {
        places.set(member, Number.POSITIVE_INFINITY);
        if (cyclic) components.set(member, component);
      }
    }
  }
  return components;
}
