const specimens = new Map<() => object, object>();

/**
 * Keeps what `make` gives for good. V8 discards the code that it optimized for a class once no
 * instance lives, so without a small one, each full collection between two calls would slow the second.
 */
export function keepShapes(make: () => object): void {
  if (!specimens.has(make)) specimens.set(make, make());
}
