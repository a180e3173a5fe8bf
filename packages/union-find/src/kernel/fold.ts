/** So many nodes are simply walked. After them, shared ones and cycles are looked for. */
const SMALL = 32;

/** A node whose children are being visited. */
interface Frame<Node, Result> {
  readonly node: Node;
  readonly children: readonly Node[];
  readonly results: Result[];
  done: number;
  readonly outer: Frame<Node, Result> | undefined;
}

/**
 * Makes a function that computes a result for a tree from the results for its children, left to
 * right and at any depth. All its calls together take time linear in the distinct nodes.
 *
 * @param combine it may keep the array, and must not give `undefined`
 * @param cyclic makes the error for a tree that contains itself, if there can be one
 */
export function folder<Node, Result>(
  childrenOf: (node: Node) => readonly Node[],
  combine: (node: Node, results: Result[]) => Result,
  cyclic?: () => Error,
): (root: Node) => Result {
  let entered = 0;
  let known: Map<Node, Result> | undefined;
  return (root) => {
    let top: Frame<Node, Result> | undefined;
    for (let node = root, depth = 0, nextLook = SMALL; ; ) {
      if (entered++ === SMALL) known = new Map();
      const children = childrenOf(node);
      let result = children.length === 0 ? combine(node, []) : known?.get(node);
      if (result === undefined) {
        // A walk round a cycle only gets deeper, so a look at every doubling of the depth finds it.
        if (++depth === nextLook && cyclic) {
          nextLook *= 2;
          for (let open = top; open; open = open.outer) if (open.node === node) throw cyclic();
        }
        top = { node, children, results: new Array(children.length), done: 0, outer: top };
        node = children[0];
        continue;
      }
      // Closes the nodes that this completes, up to one that has another child.
      for (; top; top = top.outer, depth--) {
        top.results[top.done++] = result;
        if (top.done < top.children.length) break;
        result = combine(top.node, top.results);
        known?.set(top.node, result);
      }
      if (!top) return result;
      node = top.children[top.done];
    }
  };
}
