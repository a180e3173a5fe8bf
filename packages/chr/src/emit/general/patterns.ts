// Taking terms apart: one-way matching for rules, and unification for clauses.
import type { Term } from '@equiv/terms';
import { variablesOf } from '../../syntax.js';
import { quote } from '../direct/print/text.js';
import type { Scope } from './scope.js';

/** An expression for a term, and whether that term is sure to be dereferenced. */
export interface Subject {
  readonly code: string;
  readonly resolved: boolean;
}

type Pair = readonly [pattern: Term, subject: Subject];

function resolve(scope: Scope, { code, resolved }: Subject): string {
  return resolved ? code : scope.module.call('deref', code);
}

function isOpen(term: Term): boolean {
  return variablesOf([term]).length > 0;
}

/** Runs `miss` unless each subject is an instance of its pattern, whose new variables get values. */
export function matchAll(scope: Scope, pairs: readonly Pair[], miss: string): void {
  const { module } = scope;
  // Constants go first, as they tell most cheaply that a constraint is not the one.
  const cheap = ([pattern]: Pair): number => Number(scope.primitive(pattern) !== undefined);
  const pending = pairs.toSorted((a, b) => cheap(b) - cheap(a)).reverse();
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [pattern, subject] = pair;
    const literal = scope.primitive(pattern);
    if (pattern.kind === 'variable' && scope.isNew(pattern)) {
      if (pattern.name !== '_') scope.assign(pattern.name, resolve(scope, subject));
    } else if (literal !== undefined) {
      scope.add(`if (${resolve(scope, subject)} !== ${literal}) ${miss}`);
    } else if (pattern.kind !== 'compound' || !isOpen(pattern)) {
      scope.add(`if (!${module.call('identical', subject.code, scope.build(pattern))}) ${miss}`);
    } else {
      const { name, args } = pattern;
      const term = scope.locals.temporary();
      scope.add(
        `const ${term} = ${resolve(scope, subject)};`,
        `if (!${module.call('hasShape', term, quote(name), `${args.length}`)}) ${miss}`,
      );
      for (let i = args.length - 1; i >= 0; i--) {
        pending.push([args[i], { code: `${term}.args[${i}]`, resolved: false }]);
      }
    }
  }
}

/** Returns false from the step unless `subject` unifies with a small pattern. */
export function unifyWith(scope: Scope, pattern: Term, subject: Subject): void {
  if (pattern.kind === 'variable' && scope.isNew(pattern)) {
    if (pattern.name !== '_') scope.assign(pattern.name, resolve(scope, subject));
  } else if (pattern.kind !== 'compound' || scope.knows(pattern)) {
    const term = scope.build(pattern);
    const differs = scope.primitive(pattern) === undefined ? '' : `${subject.code} !== ${term} && `;
    scope.add(`if (${differs}!m.unify(${subject.code}, ${term})) return false;`);
  } else {
    const args = scope.locals.temporary();
    const shape = [subject.code, quote(pattern.name), `${pattern.args.length}`];
    const given = subject.resolved
      ? `${scope.module.call('hasShape', ...shape)} ? ${subject.code}.args : `
      : '';
    scope.add(
      `const ${args} = ${given}m.open(${shape.join(', ')});`,
      `if (${args} === undefined) return false;`,
    );
    for (const [i, arg] of pattern.args.entries()) {
      unifyWith(scope, arg, { code: `${args}[${i}]`, resolved: false });
    }
  }
}
