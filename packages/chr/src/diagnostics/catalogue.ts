/** Every diagnostic the compiler can give, by code. An error stops the compilation. */
export const SEVERITY = {
  'syntax-error': 'error',
  'bad-declaration': 'error',
  'bad-rule': 'error',
  'unbalanced-if': 'error',
  'undeclared-constraint': 'error',
  'unknown-type': 'error',
  'wrong-arity': 'error',
  'mode-error': 'error',
  'endless-expansion': 'error',
  'failed-expansion': 'error',
  'missing-file': 'error',
  'redefined-predicate': 'error',
  unsupported: 'error',
  'not-direct': 'error',
  'ignored-declaration': 'warning',
  'ignored-clause': 'warning',
  'import-clash': 'warning',
  'missing-library': 'warning',
  'shadowed-constraint': 'warning',
  'singleton-variable': 'warning',
  'unbound-result': 'warning',
  'unknown-predicate': 'warning',
  scan: 'warning',
} as const;

/** What kind of fault a diagnostic reports. */
export type DiagnosticCode = keyof typeof SEVERITY;
