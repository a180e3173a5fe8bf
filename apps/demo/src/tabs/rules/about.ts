import type { About } from '../../tab.js';

/** Declarations that only a CHR program has. */
const DECLARATION = /^\s*:-\s*(chr_|constraints?\b|handler\b|use_module\(\s*library\(\s*chr\b)/m;

/** Whether a clause has what no rewrite rule has: several heads, a guard, or goals as its body. */
function isChr(clause: string): boolean {
  let outline = clause;
  for (let depth = 0; depth < 8; depth++) outline = outline.replace(/\([^()]*\)|\[[^[\]]*\]/g, '');
  const [head, body] = outline.split('<=>');
  if (body === undefined) return outline.includes('==>');
  return (
    /,|(^|[^/])\\(?!\/)/.test(head) ||
    /[,|]|\bis\b|\s=\s/.test(body) ||
    (/^[\w\s]*@?\s*[a-z]\w*\s*$/.test(head) && /^\s*(true|fail|false)\s*$/.test(body))
  );
}

export const about: About = {
  title: 'Rules',
  order: 2,
  summary:
    'Write Constraint Handling Rules, run a query, check their confluence, and read the JavaScript they become.',
  packages: ['@equiv/chr'],
  manual: 'docs/chr.md',
  fit({ extension, head, lines }) {
    if (extension === 'chr' || DECLARATION.test(head)) return 3;
    const clauses = lines
      .join('\n')
      .replace(/%.*/g, '')
      .split(/\.(?:\s|$)/);
    const rewrites = lines.some((line) => /(^|[^=<])=>/.test(line));
    if (/^(pl|pro|txt|)$/.test(extension) && !rewrites && clauses.some(isChr)) return 3;
    if (lines.some((line) => line.includes('==>'))) return 2;
    return extension === 'pl' || lines.some((line) => /:-|<=>/.test(line)) ? 1 : 0;
  },
};
