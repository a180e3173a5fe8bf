/** For each of `size` elements, the number of its set, from 0 in order of first appearance. */
export function labelsOf(size: number, find: (x: number) => number): Int32Array {
  const labels = new Int32Array(size).fill(-1);
  for (let x = 0, next = 0; x < size; x++) {
    const root = find(x);
    if (labels[root] < 0) labels[root] = next++;
    labels[x] = labels[root];
  }
  return labels;
}
