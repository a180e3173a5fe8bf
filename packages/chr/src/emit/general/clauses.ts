// Prolog predicates. A call first rules out the clauses that cannot match, so that it leaves a
// choice only when more than one can.
import type { Clause, Predicate } from '../../program.js';
import { argumentsOf, namesOf } from '../../syntax.js';
import { braces, comment, type Lines, quote } from '../direct/print/text.js';
import { Goals, hasCut } from './goals.js';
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

function clauseBody(module: Module, name: string, clause: Clause, args: readonly string[]): Lines {
  const patterns = argumentsOf(clause.head);
  const locals = new Locals(module, name, [clause.head, ...clause.body]);
  const scope = new Scope(locals);
  for (const [i, pattern] of patterns.entries()) {
    unifyWith(scope, pattern, { code: args[i], resolved: true });
  }
  const variables = patterns.filter((p) => p.kind === 'variable');
  const named = variables.filter((variable) => variable.name !== '_');
  const binds = variables.length < patterns.length || namesOf(named).size < named.length;
  const goals = new Goals(locals);
  return binds ? goals.after(scope, 'm.settle(d)', clause.body) : goals.block(scope, clause.body);
}

/** Emits a predicate as JavaScript, and gives the statement that defines it. */
export function compilePredicate(module: Module, { name, arity, clauses }: Predicate): string {
  const entry = module.named(name, arity);
  const args = argumentNames(arity);
  const start = [
    module.depthCheck(entry, args),
    ...args.map((arg) => `${arg} = ${module.call('deref', arg)};`),
  ];
  const heading = comment(`${name}/${arity}`);
  if (clauses.length === 1) {
    const cut = hasCut(clauses[0].body) ? ['const cut = m.choice;'] : [];
    const body = () => [...start, ...cut, ...clauseBody(module, name, clauses[0], args)];
    module.define(entry, args, body, heading);
  } else {
    const select = module.fresh(name, 'select');
    const steps = clauses.map(() => module.fresh(name, 'clause'));
    const candidates = clauses.map((clause, i) => {
      const reasons = objections(module, clause, args);
      return reasons.length > 0
        ? `if (!(${reasons.join(' || ')})) left |= ${1 << i};`
        : `left |= ${1 << i};`;
    });
    const begin = `return left !== 0 && ${select}(${['d + 1', 'left', ...args].join(', ')});`;
    module.define(entry, args, () => [...start, 'let left = 0;', ...candidates, begin], heading);
    const call = (step: string): string => `${step}(${['d + 1', ...args, 'cut'].join(', ')})`;
    module.define(select, ['left', ...args], () => [
      'const cut = m.choice;',
      ...braces('for (;;)', [
        'const clause = left & -left;',
        'left ^= clause;',
        'const choice = left === 0 ? null : m.choose();',
        'const r =',
        ...steps.slice(0, -1).map((step, i) => `  clause === ${1 << i} ? ${call(step)} :`),
        `  ${call(steps[steps.length - 1])};`,
        'if (choice === null) return r;',
        `if (r !== false) return m.keep(choice, r, ${select}, [${['left', ...args].join(', ')}]);`,
        'if (!m.retreat(choice)) return false;',
      ]),
    ]);
    for (const [i, clause] of clauses.entries()) {
      module.define(steps[i], [...args, 'cut'], () => clauseBody(module, name, clause, args));
    }
  }
  return `m.define(${quote(name)}, ${arity}, ${entry});`;
}

/** The statement that defines a predicate by clauses kept as data. */
export function predicateAsData({ name, arity, dynamic, clauses }: Predicate): Lines {
  const opening = `m.consult(${quote(name)}, ${arity}, ${dynamic}, [`;
  if (clauses.length === 0) return [`${opening}]);`];
  return [opening, ...clauses.map(({ term }) => `  ${canonical(term)},`), ']);'];
}
