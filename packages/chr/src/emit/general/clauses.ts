// Prolog predicates. A call first rules out the clauses that cannot match, so that it leaves a
// choice only when more than one can.
import type { Clause, Predicate } from '../../program.js';
import { argumentsOf, namesOf } from '../../syntax.js';
import { braces, comment, type Lines, quote } from '../direct/print/text.js';
import { Goals } from './goals.js';
import { canonical, type Module } from './module.js';
import { unifyWith } from './patterns.js';
import { Locals, Scope } from './scope.js';
import { sureToFail } from './tests.js';

export function argumentNames(arity: number): string[] {
  return Array.from({ length: arity }, (_, i) => `a${i + 1}`);
}

/** Conditions on the dereferenced arguments, each of which rules a clause out. */
function objections(module: Module, { head, body }: Clause, args: readonly string[]): string[] {
  const patterns = argumentsOf(head);
  const locals = new Locals(module, '', []);
  const scope = new Scope(locals);
  const found = patterns.flatMap((pattern, i) => {
    const bound = `!${module.call('isVariable', args[i])}`;
    const literal = scope.primitive(pattern);
    if (literal !== undefined) return `${args[i]} !== ${literal} && ${bound}`;
    if (pattern.kind === 'variable' && pattern.name !== '_') {
      locals.rename(pattern.name, args[i]);
      scope.known.add(pattern.name);
    }
    if (pattern.kind !== 'compound') return [];
    const shape = module.call('hasShape', args[i], quote(pattern.name), `${pattern.args.length}`);
    return `!${shape} && ${bound}`;
  });
  const test = body.length > 0 ? sureToFail(scope, body[0]) : undefined;
  return test ? [...found, test] : found;
}

/** @param step the function that this is the body of; its parameters are `args` and then `cut` */
function clauseBody(
  module: Module,
  name: string,
  clause: Clause,
  args: readonly string[],
  step: string,
): Lines {
  const patterns = argumentsOf(clause.head);
  const locals = new Locals(module, name, [clause.head, ...clause.body]);
  const scope = new Scope(locals);
  for (const [i, pattern] of patterns.entries()) {
    unifyWith(scope, pattern, { code: args[i], resolved: true });
  }
  const variables = patterns.filter((p) => p.kind === 'variable');
  const named = variables.filter((variable) => variable.name !== '_');
  const binds = variables.length < patterns.length || namesOf(named).size < named.length;
  if (binds) {
    // The head unifies again without binding anything, so after waking the step can start over.
    scope.add(
      `if (m.woken !== null) return m.settleThen(d, ${step}, [${[...args, 'cut'].join(', ')}]);`,
    );
  }
  return new Goals(locals).block(scope, clause.body);
}

/** The step that tries the clauses whose bits are in `left`, leaving a choice while any remain. */
function selection(select: string, calls: readonly string[], args: readonly string[]): Lines {
  return [
    'const cut = m.choice;',
    ...braces('for (;;)', [
      'const clause = left & -left;',
      'left ^= clause;',
      'const choice = left === 0 ? null : m.choose();',
      'const r =',
      ...calls.slice(0, -1).map((call, i) => `  clause === ${1 << i} ? ${call} :`),
      `  ${calls[calls.length - 1]};`,
      'if (choice === null) return r;',
      `if (r !== false) return m.keep(choice, r, ${select}, [${['left', ...args].join(', ')}]);`,
      'if (!m.retreat(choice)) return false;',
    ]),
  ];
}

/** Emits a predicate as JavaScript, and gives the statement that defines it. */
export function compilePredicate(module: Module, { name, arity, clauses }: Predicate): string {
  const entry = module.named(name, arity);
  const args = argumentNames(arity);
  const steps = clauses.map(() => module.fresh(name, 'clause'));
  const callsWith = (cut: string): string[] =>
    steps.map((step) => `${step}(${['d + 1', ...args, cut].join(', ')})`);
  const select = module.fresh(name, 'select');
  const dispatch = (): Lines => [
    'let left = 0;',
    ...clauses.map((clause, i) => {
      const reasons = objections(module, clause, args).join(' || ');
      return `${reasons && `if (!(${reasons})) `}left |= ${1 << i};`;
    }),
    ...callsWith('m.choice').map((call, i) => `if (left === ${1 << i}) return ${call};`),
    `return left !== 0 && ${select}(${['d + 1', 'left', ...args].join(', ')});`,
  ];
  const body = (): Lines => [
    module.depthCheck(entry, args),
    ...args.map((arg) => `${arg} = ${module.call('deref', arg)};`),
    ...(clauses.length === 1 ? [`return ${callsWith('m.choice')};`] : dispatch()),
  ];
  module.define(entry, args, body, comment(`${name}/${arity}`));
  if (clauses.length > 1) {
    module.define(select, ['left', ...args], () => selection(select, callsWith('cut'), args));
  }
  for (const [i, clause] of clauses.entries()) {
    module.define(steps[i], [...args, 'cut'], () =>
      clauseBody(module, name, clause, args, steps[i]),
    );
  }
  return `m.define(${quote(name)}, ${arity}, ${entry});`;
}

/** The statement that defines a predicate by clauses kept as data. */
export function predicateAsData({ name, arity, dynamic, clauses }: Predicate): Lines {
  const opening = `m.consult(${quote(name)}, ${arity}, ${dynamic}, [`;
  if (clauses.length === 0) return [`${opening}]);`];
  return [opening, ...clauses.map(({ term }) => `  ${canonical(term)},`), ']);'];
}
