import type { About } from '../../tab.js';

export const about: About = {
  title: 'Spanning tree',
  order: 3,
  summary:
    'Kruskal takes edges by weight, and union-find skips those that close a cycle. Drop in your own graph.',
  packages: ['@equiv/spanning-tree', '@equiv/graph-files'],
};
