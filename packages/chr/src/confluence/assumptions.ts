// What holds in every state of some form, given that two guards held in it.

import { type Term, variable } from '@equiv/terms';
import { argumentsOf, indicator, listParts, match, nameOf, namesOf } from '../syntax.js';
import { INTEGRAL } from './evaluate.js';
import { not } from './goals.js';
import { type Inequality, isFeasible, primitive, tightened } from './inequalities.js';
import { ANYTHING, ATOMIC, isWithin, KINDS, NUMBER, TYPE_TESTS } from './kinds.js';
import {
  CONSTANT,
  minus,
  negated,
  type Polynomial,
  polynomialKey,
  scaled,
  toPolynomial,
  toTerm,
  unknown,
} from './polynomial.js';
import { type Answer, type Bindings, isPattern, isValue, keyOf } from './terms.js';

/** Which signs a number may have. */
export interface Signs {
  readonly negative: boolean;
  readonly zero: boolean;
  readonly positive: boolean;
}

/** A key for a test that ignores the names of its own variables, and the order of `==`. */
function factKey(test: Term): string {
  const own = new Map<string, string>();
  const spell = (name: string): string => {
    if (!isPattern(variable(name))) return name;
    if (!own.has(name)) own.set(name, `_${own.size}`);
    return own.get(name) as string;
  };
  const sides = match(test, '==', 2);
  return sides ? `${sides.map((side) => keyOf(side, spell)).sort()}` : keyOf(test, spell);
}

/**
 * A conjunction of tests. It may know less than they say and never more, so whatever it entails
 * holds, and it is found contradictory only if it is.
 */
export class Assumptions {
  /** What the tests' equations make of the variables. All else here is about those that are left. */
  readonly bindings: Bindings;
  readonly inequalities: Inequality[] = [];
  /** About how much work its inequalities have taken. */
  work = 0;
  readonly #kinds = new Map<string, number>();
  readonly #ground = new Set<string>();
  readonly #nonZero = new Map<string, Polynomial>();
  /** The tests themselves, for those that nothing above captures. */
  readonly #facts = new Set<string>();
  readonly #signs = new Map<string, Signs>();

  constructor(bindings: Bindings) {
    this.bindings = bindings;
  }

  /** Takes in tests without `and`, `or` or equations, and tells whether they may hold together. */
  learn(literals: readonly Term[]): boolean {
    return (
      literals.every((literal) => this.#learnKinds(literal)) &&
      literals.every((literal) => this.#learnMagnitudes(literal)) &&
      isFeasible(this.inequalities) &&
      [...this.#nonZero.values()].every(
        (polynomial) => this.signsOf(polynomial).positive || this.signsOf(polynomial).negative,
      )
    );
  }

  remember(literal: Term): boolean {
    const denied = match(literal, 'not', 1)?.[0];
    this.#facts.add(`${denied ? '-' : '+'}${factKey(denied ?? literal)}`);
    return this.recall(not(literal)) !== 'yes';
  }

  recall(test: Term): Answer {
    const denied = match(test, 'not', 1)?.[0];
    const key = factKey(denied ?? test);
    if (this.#facts.has(`${denied ? '-' : '+'}${key}`)) return 'yes';
    return this.#facts.has(`${denied ? '+' : '-'}${key}`) ? 'no' : 'open';
  }

  kindsOf(term: Term): number {
    if (term.kind === 'variable') return this.#kinds.get(term.name) ?? ANYTHING;
    if (!isValue(term)) return KINDS[term.kind];
    return this.#isInteger(argumentsOf(term)[0]) ? KINDS.integer : NUMBER;
  }

  isNumber(term: Term): boolean {
    return isWithin(this.kindsOf(term), NUMBER);
  }

  isGround(term: Term): boolean {
    return [...namesOf([term])].every(
      (name) => this.#ground.has(name) || isWithin(this.kindsOf(variable(name)), ATOMIC),
    );
  }

  signsOf(polynomial: Polynomial): Signs {
    const key = polynomialKey(primitive(polynomial));
    let signs = this.#signs.get(key);
    if (signs) return signs;
    const allows = (strict: boolean, ...sides: Polynomial[]): boolean =>
      isFeasible([...this.inequalities, ...sides.map((side) => this.#row(side, strict))]);
    this.work += 300 * (1 + this.inequalities.length);
    const opposite = negated(polynomial);
    signs = {
      negative: allows(true, opposite),
      zero: !this.#nonZero.has(key) && allows(false, polynomial, opposite),
      positive: allows(true, polynomial),
    };
    this.#signs.set(key, signs);
    return signs;
  }

  /** A variable whose value the inequalities fix in terms of the others, as `X =< Y, X >= Y` do. */
  solveForOne(): [name: string, value: Term] | undefined {
    for (const { polynomial, strict } of this.inequalities) {
      if (strict || this.signsOf(polynomial).positive) continue;
      const factors = [...polynomial.values()].flatMap((monomial) => monomial.factors);
      // A float is not the integer that it equals.
      if (factors.some((factor) => this.kindsOf(factor) === KINDS.float)) continue;
      for (const [key, { coefficient, factors: own }] of [...polynomial].reverse()) {
        if (key === CONSTANT || own.length > 1 || own[0].kind !== 'variable') continue;
        const value = minus(unknown(own[0]), scaled(polynomial, coefficient.inverse()));
        if (!namesOf([toTerm(value)]).has(own[0].name)) return [own[0].name, toTerm(value)];
      }
    }
    return undefined;
  }

  #isInteger(expression: Term): boolean {
    if (expression.kind !== 'compound') return this.kindsOf(expression) === KINDS.integer;
    if (INTEGRAL.has(indicator(expression))) return true;
    const keepsIntegers = isValue(expression) || /^([-+*]|min|max|abs)$/.test(expression.name);
    return keepsIntegers && expression.args.every((arg) => this.#isInteger(arg));
  }

  #row(polynomial: Polynomial, strict: boolean): Inequality {
    const isWhole = [...polynomial.values()].every(({ factors }) =>
      factors.every((factor) => this.#isInteger(factor)),
    );
    return isWhole ? tightened({ polynomial, strict }) : { polynomial, strict };
  }

  #narrow(term: Term, allowed: number): boolean {
    const kinds = this.kindsOf(term) & allowed;
    if (term.kind === 'variable') this.#kinds.set(term.name, kinds);
    return kinds !== 0;
  }

  #learnKinds(literal: Term): boolean {
    const denied = match(literal, 'not', 1)?.[0];
    const test = denied ?? literal;
    const names = [...namesOf([test])].map(variable);
    if (names.some(isPattern)) return true;
    if (isComparison(test)) return names.every((each) => this.#narrow(each, NUMBER));
    const [name, term] = match(test, 'type', 2) ?? [];
    if (!name) return true;
    const allowed = TYPE_TESTS.get(nameOf(name)) as number;
    if (nameOf(name) === 'is_list') {
      return this.#narrow(listParts(term).tail, denied ? ~KINDS.nil : allowed);
    }
    if (nameOf(name) !== 'ground') return this.#narrow(term, denied ? ~allowed : allowed);
    if (denied) return this.#narrow(term, ~ATOMIC);
    for (const each of names) this.#ground.add(each.name);
    return names.every((each) => this.#narrow(each, allowed));
  }

  #learnMagnitudes(literal: Term): boolean {
    const denied = match(literal, 'not', 1)?.[0];
    const test = denied ?? literal;
    const sides = argumentsOf(test);
    const isApart =
      nameOf(test) === '==' && sides.every((side) => this.kindsOf(side) === KINDS.integer);
    if (!(isComparison(test) || isApart) || [...namesOf([test])].map(variable).some(isPattern))
      return true;
    const [a, b] = sides.map((side) => toPolynomial(side, { comparing: true }));
    // Arithmetic on what is no number is an error, so the guard did not hold.
    if (!a || !b) return false;
    const [excess, lack] = [minus(b, a), minus(a, b)];
    const name = nameOf(test);
    if (name === '<' || name === '=<') {
      this.inequalities.push(this.#row(denied ? lack : excess, (name === '<') === !denied));
    } else if (denied) {
      for (const side of [excess, lack]) this.#nonZero.set(polynomialKey(primitive(side)), side);
    } else this.inequalities.push(this.#row(excess, false), this.#row(lack, false));
    return true;
  }
}

export function isComparison(test: Term): boolean {
  return ['<', '=<', '=:='].includes(nameOf(test));
}
