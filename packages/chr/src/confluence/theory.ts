import type { Term } from '@equiv/terms';
import { argumentsOf, listParts, nameOf, namesOf } from '../syntax.js';
import { evaluate, numberTerm } from './evaluate.js';
import { KINDS, TYPE_TESTS } from './kinds.js';
import {
  type Answer,
  answer,
  Beyond,
  type Bindings,
  bind,
  bindEither,
  equate,
  isPattern,
  substitute,
} from './terms.js';

/** What the built-ins mean in a state: either as they run, or for every state of some form. */
export interface Theory {
  /** Whether two parts are identical, of which one is a variable or a symbolic number. */
  same(a: Term, b: Term): Answer;
  /** Unifies two such parts. */
  join(a: Term, b: Term, bindings: Bindings): Answer;
  hasType(name: string, term: Term): Answer;
  /** @param relation `<`, `=<` or `=:=` */
  compare(relation: string, a: Term, b: Term): Answer;
  value(expression: Term): Term | 'waits' | 'open';
  /** What is known of a test that could not be worked out. */
  recall(test: Term): Answer;
  /** Whether a variable stands for one particular number, so that it may not be renamed. */
  isRigid(name: string): boolean;
}

export function refuseCycle(): never {
  throw new Beyond('a body makes a cyclic term');
}

/** The built-ins as they run, in a state whose variables are simply unbound. */
export const concrete: Theory = {
  same: () => 'no',
  join: (a, b, bindings) => (bindEither(b, a, bindings) ? 'yes' : refuseCycle()),
  hasType(name, term) {
    if (name === 'ground') return answer(namesOf([term]).size === 0);
    if (name === 'is_list') return answer(listParts(term).tail.kind === 'nil');
    return answer((KINDS[term.kind] & (TYPE_TESTS.get(name) ?? 0)) !== 0);
  },
  compare(relation, a, b) {
    if (namesOf([a, b]).size > 0) return 'waits';
    const [x, y] = [evaluate(a), evaluate(b)];
    if (x === undefined || y === undefined) return 'open';
    return answer(relation === '<' ? x < y : x <= y && (relation === '=<' || x >= y));
  },
  value(expression) {
    if (namesOf([expression]).size > 0) return 'waits';
    const value = evaluate(expression);
    return value === undefined ? 'open' : numberTerm(value);
  },
  recall: () => 'open',
  isRigid: () => false,
};

/** Matches two terms: only the rule's own variables may be bound. */
export function matches(left: Term, right: Term, bindings: Bindings, theory: Theory): Answer {
  return equate(left, right, bindings, (a, b) => {
    const [pattern, value] = isPattern(a) ? [a, b] : [b, a];
    if (pattern.kind === 'variable' && isPattern(pattern)) {
      return bind(pattern.name, value, bindings) ? 'yes' : 'open';
    }
    return theory.same(substitute(a, bindings), substitute(b, bindings));
  });
}

function workOut(test: Term, bindings: Bindings, theory: Theory): Answer {
  const name = nameOf(test);
  const [a, b] = argumentsOf(test).map((arg) => substitute(arg, bindings));
  switch (name) {
    case '=':
      return matches(a, b, bindings, theory);
    case '==':
      return equate(a, b, new Map(), (x, y) => theory.same(x, y));
    case 'unifies': {
      const bound: Bindings = new Map();
      const result = equate(a, b, bound, (x, y) => theory.join(x, y, bound));
      return result === 'yes' && bound.size > 0 ? 'open' : result;
    }
    case 'is': {
      const value = theory.value(b);
      return typeof value === 'string' ? value : matches(a, value, bindings, theory);
    }
    case 'type':
      return theory.hasType(nameOf(a), b);
    case 'opaque':
      return 'open';
    default:
      return theory.compare(name, a, b);
  }
}

/** Whether a test holds. If so, `bindings` has gained the values of its own variables. */
export function ask(test: Term, bindings: Bindings, theory: Theory): Answer {
  const parts = argumentsOf(test);
  const recalled = (): Answer => theory.recall(substitute(test, bindings));
  switch (nameOf(test)) {
    case 'and':
      for (const part of parts) {
        const result = ask(part, bindings, theory);
        if (result !== 'yes') return result;
      }
      return 'yes';
    case 'or': {
      const results = parts.map((part) => ask(part, bindings, theory));
      return (['yes', 'open', 'waits'] as const).find((each) => results.includes(each)) ?? 'no';
    }
    case 'not': {
      const result = ask(parts[0], new Map(bindings), theory);
      if (result === 'open') return recalled();
      return result === 'waits' ? result : answer(result === 'no');
    }
    default: {
      const result = workOut(test, bindings, theory);
      return result === 'open' ? recalled() : result;
    }
  }
}
