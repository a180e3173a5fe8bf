import type { About } from '../../tab.js';

export const about: About = {
  title: 'Unification',
  order: 4,
  summary:
    'Make two terms equal by merging their nodes into classes, or see exactly why that cannot be done.',
  packages: ['@equiv/unify', '@equiv/terms'],
  manual: 'packages/unify/README.md',
  fit({ extension, lines }) {
    if (extension === 'ml') return 3;
    if (/^(let|fun) /.test(lines[0] ?? '')) return 2;
    if (lines.length !== 2 || lines.some((line) => /:-|=/.test(line))) return 0;
    return lines.some((line) => /^(\w+\(.*\)|\[.*\])\.?$/.test(line)) ? 2 : 1;
  },
};
