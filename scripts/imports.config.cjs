// The rules of dependency-cruiser, for check-imports.mjs.

/** The folders of the compiler, in the order of its phases. */
const PHASES = ['read', 'check', 'infer', 'plan', 'ir', 'lower', 'passes', 'targets'];
const inCompiler = (folders) => `^packages/chr/src/(${folders.join('|')})/`;

module.exports = {
  forbidden: [
    ...PHASES.slice(0, -1).map((phase, i) => ({
      name: `${phase}-imports-no-later-phase`,
      severity: 'error',
      from: { path: inCompiler([phase]) },
      to: { path: inCompiler(PHASES.slice(i + 1)) },
    })),
    {
      name: 'the-printer-knows-only-the-intermediate-form',
      severity: 'error',
      from: { path: inCompiler(['print']) },
      to: { path: inCompiler(['lower', 'passes', 'targets']) },
    },
    {
      name: 'shared-phases-know-no-runtime',
      severity: 'error',
      from: { path: inCompiler(['ir', 'lower', 'passes', 'print']) },
      to: { path: inCompiler(['runtime', 'prolog', 'standalone']) },
    },
    {
      name: 'the-direct-target-knows-no-runtime',
      severity: 'error',
      from: { path: inCompiler(['targets/direct']) },
      to: { path: inCompiler(['targets/general', 'runtime', 'prolog']) },
    },
    {
      name: 'the-runtime-imports-no-compiler',
      severity: 'error',
      from: { path: inCompiler(['runtime', 'prolog']) },
      to: { path: inCompiler([...PHASES, 'print']) },
    },
    {
      name: 'no-circles-between-folders',
      severity: 'error',
      scope: 'folder',
      from: {},
      to: { circular: true },
    },
    {
      name: 'nothing-imports-the-benchmarks',
      severity: 'error',
      from: { pathNot: '^apps/bench/' },
      to: { path: '^apps/bench/|^@equiv/bench' },
    },
  ],
  options: {
    exclude: { path: '(^|/)(dist|test|generated|node_modules|\\.turbo)/' },
  },
};
