/** How each contender is drawn, in the order of a lap's times. */
export const SERIES = [
  { label: 'By hand', color: 'muted', dash: [2, 4] },
  { label: 'Optimal rules', color: 'group-1', dash: [9, 5] },
  { label: 'UnionFind', color: 'group-0', dash: [] },
];
