import type { About } from '../../tab.js';

export const about: About = {
  title: 'Rules',
  order: 2,
  summary:
    'Write Constraint Handling Rules, run a query, check their confluence, and read the JavaScript they become.',
  packages: ['@equiv/chr'],
  manual: 'docs/chr.md',
  fit({ extension, head, lines }) {
    if (extension === 'chr' || /^:- *(chr_|use_module\(library\(chr\))/m.test(head)) return 3;
    if (lines.some((line) => line.includes('==>'))) return 2;
    return extension === 'pl' || lines.some((line) => /:-|<=>/.test(line)) ? 1 : 0;
  },
};
