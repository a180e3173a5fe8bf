import type { About } from '../../tab.js';

const EXTENSIONS =
  /^(csv|tsv|edges|edgelist|gr|mtx|gexf|graphml|gml|net|paj|sif|lgl|adjlist|graph|metis|dist|phy|json|gz|zip)$/;

export const about: About = {
  title: 'Spanning tree',
  order: 3,
  summary:
    'Kruskal takes edges by weight, and union-find skips those that close a cycle. Drop in your own graph.',
  packages: ['@equiv/spanning-tree', '@equiv/graph-files'],
  manual: 'packages/spanning-tree/README.md',
  fit({ extension, head, lines }) {
    if (EXTENSIONS.test(extension)) return 3;
    if (/^\s*(<[?!g]|[{[]\s*["{[]|%%MatrixMarket|\*vertices|graph\s*\[)/i.test(head)) return 2;
    // Rows of cells, or bytes that may be compressed.
    const isRow = (line: string): boolean => /[\s,;|]/.test(line) && !/\w\(|[.)]$|=/.test(line);
    return lines.filter(isRow).length > lines.length / 2 || head.includes('\0') ? 1 : 0;
  },
};
