// Arithmetic, and the goals that bind nothing, as JavaScript expressions.
import type { Term } from '@equiv/terms';
import { BUILTINS } from '../../runtime/prolog/catalogue.js';
import { FUNCTIONS } from '../../runtime/prolog/functions.js';
import { argumentsOf, indicator, nameOf, namesOf, subterms } from '../../syntax.js';
import { quote } from '../direct/print/text.js';
import type { Helper, Module } from './module.js';
import type { Scope } from './scope.js';

const INLINE = new Map<string, Helper>([
  ['+/2', 'add'],
  ['-/2', 'subtract'],
  ['*/2', 'multiply'],
  ['mod/2', 'modulo'],
  ['///2', 'divide'],
  ['min/2', 'min'],
  ['max/2', 'max'],
  ['abs/1', 'abs'],
]);
const BY_VALUE = new Map(
  Object.entries({
    '</2': '<',
    '>/2': '>',
    '=</2': '<=',
    '>=/2': '>=',
    '=:=/2': '===',
    '=\\=/2': '!==',
  }),
);
const BY_ORDER = new Map(
  Object.entries({ '@</2': '<', '@>/2': '>', '@=</2': '<=', '@>=/2': '>=' }),
);
const TYPE_TESTS = /^(var|nonvar|ground|atom|atomic|number|integer|float|compound|is_list)\/1$/;

/** An expression that the arithmetic helpers accept: a number, or a term to evaluate. */
function operand(scope: Scope, term: Term): string {
  const { module } = scope;
  const id = indicator(term);
  if (!FUNCTIONS.has(id)) return scope.build(term);
  const operands = argumentsOf(term).map((arg) => operand(scope, arg));
  const helper = INLINE.get(id);
  if (helper) return module.call(helper, ...operands);
  const evaluator = module.call('evaluator', quote(nameOf(term)), `${operands.length}`);
  return `${module.constant(nameOf(term), 'function', evaluator)}(${operands.join(', ')})`;
}

/** The value of an arithmetic expression. */
export function arithmeticOf(scope: Scope, term: Term): string {
  const evaluated = FUNCTIONS.has(indicator(term)) || ['integer', 'float'].includes(term.kind);
  return evaluated ? operand(scope, term) : scope.module.call('evaluate', scope.build(term));
}

/** The procedure of a goal that is not compiled. */
export function procedureOf(module: Module, goal: Term): string {
  const [name, arity] = [nameOf(goal), argumentsOf(goal).length];
  return module.constant(name, arity, `m.procedure(${quote(name)}, ${arity})`);
}

export function not(test: string): string {
  const call = /^(!?)(\w+\([^()]*\))$/.exec(test);
  return call ? `${call[1] ? '' : '!'}${call[2]}` : `!(${test})`;
}

/** Whether a goal succeeds at most once and binds nothing. */
export function isTest(module: Module, goal: Term): boolean {
  const id = module.predicates.builtin(goal);
  if ([',/2', '\\+/1', 'not/1'].includes(id)) {
    return argumentsOf(goal).every((part) => isTest(module, part));
  }
  return id === '\\=/2' || BY_VALUE.has(id) || BUILTINS.get(id)?.kind === 'test';
}

/** Whether a goal gives the same answer whenever its variables have the same values. */
export function isPure(module: Module, goal: Term): boolean {
  const id = module.predicates.builtin(goal);
  if ([',/2', ';/2', '\\+/1'].includes(id)) {
    return argumentsOf(goal).every((part) => isPure(module, part));
  }
  if (id === 'is/2' || BY_VALUE.has(id)) {
    return ![...subterms(goal)].some((part) => /^(random|cputime)/.test(nameOf(part)));
  }
  return BY_ORDER.has(id) || TYPE_TESTS.test(id) || /^\\?==?\/2$/.test(id);
}

/** The truth of a goal for which `isTest` holds. */
export function truthOf(scope: Scope, goal: Term): string {
  const { module } = scope;
  const id = indicator(goal);
  const args = argumentsOf(goal);
  const built = (): string[] => args.map((arg) => scope.build(arg));
  if (BY_VALUE.has(id)) {
    return `${module.call('versus', ...args.map((arg) => operand(scope, arg)))} ${BY_VALUE.get(id)} 0`;
  }
  if (BY_ORDER.has(id)) return `${module.call('compare', ...built())} ${BY_ORDER.get(id)} 0`;
  switch (id) {
    case 'true/0':
      return 'true';
    case 'fail/0':
    case 'false/0':
      return 'false';
    case ',/2':
      return args.map((part) => truthOf(scope, part)).join(' && ');
    case '\\+/1':
    case 'not/1':
      return not(truthOf(scope, args[0]));
    case '==/2':
      return module.call('identical', ...built());
    case '\\==/2':
      return `!${module.call('identical', ...built())}`;
    case '\\=/2':
      return `m.differ(d, ${built().join(', ')})`;
    case 'var/1':
      return module.call('isVariable', ...built());
    case 'nonvar/1':
      return `!${module.call('isVariable', ...built())}`;
    case 'ground/1':
      return module.call('isGround', ...built());
    case 'number/1':
      return module.call('isNumeric', module.call('deref', ...built()));
    case 'integer/1':
      return module.call('isInteger', module.call('deref', ...built()));
    case 'atomic/1':
      return module.call('isAtomic', module.call('deref', ...built()));
    default:
      return `${procedureOf(module, goal)}(${['d', ...built()].join(', ')})`;
  }
}

/**
 * For a comparison that small integers decide without error: an expression that is true only if
 * it is sure to fail. That may be asked ahead of the goal's turn.
 */
export function sureToFail(scope: Scope, goal: Term): string | undefined {
  const total = (part: Term): boolean =>
    part.kind === 'variable' || part.kind === 'integer' || /^[-+*]\/2$/.test(indicator(part));
  const sides = argumentsOf(goal);
  if (!BY_VALUE.has(indicator(goal)) || !scope.knows(goal)) return undefined;
  if (!sides.every((side) => [...subterms(side)].every(total))) return undefined;
  const numbers = scope.ensure(namesOf(sides)).map((name) => `typeof ${name} === 'number'`);
  return [...numbers, not(truthOf(scope, goal))].join(' && ');
}
