/** For each node on a cycle, the nodes of its strongly connected component, in the order given. */
export function cycles<T>(
  nodes: readonly T[],
  successors: (node: T) => readonly T[],
): Map<T, readonly T[]> {
  const edges = new Map(nodes.map((node) => [node, successors(node)]));
  const reachable = new Map<T, Set<T>>();
  for (const node of nodes) {
    const reached = new Set(edges.get(node));
    for (const from of reached) for (const to of edges.get(from) ?? []) reached.add(to);
    reachable.set(node, reached);
  }
  const components = new Map<T, readonly T[]>();
  for (const node of nodes) {
    if (components.has(node)) continue;
    const component = nodes.filter(
      (other) => reachable.get(node)?.has(other) && reachable.get(other)?.has(node),
    );
    for (const member of component) components.set(member, component);
  }
  return components;
}
