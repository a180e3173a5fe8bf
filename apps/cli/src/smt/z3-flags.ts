import { existsSync } from 'node:fs';

const unless0 = (limit: string, ...flag: string[]): string[] => (limit === '0' ? [] : flag);

/** The flags of z3 that have a counterpart here, or that ask for what already holds. */
const FLAGS: readonly (readonly [flag: RegExp, translate: (value: string) => string[]])[] = [
  [/^-(?:in|smt2|nw|v:0)$/, () => []],
  [/^-version$/, () => ['--version']],
  [/^-file:(.+)$/s, (file) => [file]],
  [/^-t:(.*)$/, (limit) => unless0(limit, '--timeout', `${limit}ms`)],
  [/^-T:(.*)$/, (limit) => unless0(limit, '--time-limit', limit)],
  [/^(?:-memory:|memory_max_size=)(.*)$/, (limit) => unless0(limit, '--memory-limit', limit)],
  [/^-model$/, () => ['--parameter', 'dump_models=true']],
  [/^-st$/, () => ['--parameter', 'stats=true']],
  [/^(\w[\w.-]*=.*)$/s, (parameter) => ['--parameter', parameter]],
  [
    /^(-v:\d+)$/,
    (flag) => {
      console.error(`note: ${flag} is unsupported: the search has nothing to report`);
      return [];
    },
  ],
];

/** The arguments with z3's flags put as this command's own. Any of them turns `--z3` on. */
export function translateZ3Flags(args: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const translated = args.slice(0, end).flatMap((arg) => {
    for (const [flag, translate] of FLAGS) {
      const match = flag.exec(arg);
      if (match && !existsSync(arg)) return ['--z3', ...translate(match[1])];
    }
    return [arg];
  });
  return [...translated, ...args.slice(end)];
}
