import type { About } from '../../tab.js';

export const about: About = {
  title: 'Congruence',
  order: 5,
  summary:
    'Decide what follows from equations, with a proof. Add Boolean structure, and it is an SMT solver.',
  packages: ['@equiv/congruence', '@equiv/smt'],
  manual: 'packages/congruence/README.md',
  fit({ extension, lines }) {
    if (/^smt2?$/.test(extension)) return 3;
    if (lines.some((line) => /^\((set-|declare-|assert\b)/.test(line))) return 3;
    if (lines.some((line) => /:-|=>/.test(line))) return 0;
    return lines.some((line) => /^[^=]*[^=<>]=[^=].*\.(\s*%.*)?$/.test(line)) ? 2 : 0;
  },
};
