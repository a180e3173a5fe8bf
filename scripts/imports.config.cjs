// The rules of dependency-cruiser, for check-imports.mjs.
module.exports = {
  forbidden: [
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
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '(^|/)(dist|test|generated|node_modules|\\.turbo)/' },
  },
};
