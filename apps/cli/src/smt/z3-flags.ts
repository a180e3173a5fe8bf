/** The flags of z3 that have a counterpart here, or that ask for what already holds. */
const FLAGS: readonly (readonly [flag: RegExp, translate: (value: string) => string[]])[] = [
  [/^-(?:in|smt2|nw|v:0)$|^model=true$/, () => []],
  [/^-version$/, () => ['--version']],
  [/^-file:(.+)$/s, (file) => [file]],
  [/^(?:-t:|timeout=)(.*)$/, (limit) => (limit === '0' ? [] : ['--timeout', `${limit}ms`])],
  [/^-T:(.*)$/, (limit) => (limit === '0' ? [] : ['--time-limit', limit])],
  [/^unsat_core=true$/, () => ['--cores']],
  [
    /^(-memory:\d+|-v:\d+|auto_config=\w+|(?:smt|sat)\.[\w.]+=[\w.]+)$/,
    (flag) => {
      console.error(`note: ${flag} tunes z3, and has no effect here`);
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
      if (match) return ['--z3', ...translate(match[1])];
    }
    return [arg];
  });
  return [...translated, ...args.slice(end)];
}
