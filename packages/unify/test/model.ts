import { atom, compound, formatTerm, integer, variable } from '@equiv/terms';
import fc from 'fast-check';

/** A textbook Robinson unifier and matcher over plain trees, to check the real ones against. */

export const show = (term) => formatTerm(term);
export const tuple = (terms) => compound('t', terms);

export function apply(term, bindings) {
  if (term.kind === 'variable') return bindings.get(term.name) ?? term;
  if (term.kind !== 'compound') return term;
  return compound(
    term.name,
    term.args.map((arg) => apply(arg, bindings)),
  );
}

export function names(term) {
  return term.kind === 'variable' ? [term.name] : (term.args ?? []).flatMap(names);
}

export function functor(term) {
  return term.kind === 'compound' ? `${term.name}/${term.args.length}` : show(term);
}

/** The most general unifier of a list of pairs, or undefined. */
export function robinson(equations) {
  const bindings = new Map();
  const pending = [...equations];
  while (pending.length > 0) {
    const [a, b] = pending.shift().map((term) => apply(term, bindings));
    if (a.kind === 'variable') {
      if (b.kind === 'variable' && a.name === b.name) continue;
      if (names(b).includes(a.name)) return undefined;
      for (const [name, value] of bindings)
        bindings.set(name, apply(value, new Map([[a.name, b]])));
      bindings.set(a.name, b);
    } else if (b.kind === 'variable') {
      pending.unshift([b, a]);
    } else if (functor(a) === functor(b)) {
      pending.unshift(...(a.args ?? []).map((arg, i) => [arg, b.args[i]]));
    } else {
      return undefined;
    }
  }
  return bindings;
}

/** Whether the pairs unify as rational trees: a pair that is met again is taken to be equal. */
export function unifiesRationally(equations) {
  const bindings = new Map();
  const assumed = new Set();
  const walk = (term) =>
    term.kind === 'variable' && bindings.has(term.name) ? walk(bindings.get(term.name)) : term;
  const equate = (left, right) => {
    const [a, b] = [walk(left), walk(right)];
    const pair = show(tuple([a, b]));
    if (show(a) === show(b) || assumed.has(pair)) return true;
    assumed.add(pair);
    if (a.kind === 'variable') return Boolean(bindings.set(a.name, b));
    if (b.kind === 'variable') return Boolean(bindings.set(b.name, a));
    return functor(a) === functor(b) && a.args.every((arg, i) => equate(arg, b.args[i]));
  };
  return equations.every(([left, right]) => equate(left, right));
}

/** The top levels of the tree that a term stands for under cyclic bindings. */
export function unfold(term, bindings, depth) {
  const value = (term.kind === 'variable' && bindings.get(term.name)) || term;
  if (value.kind !== 'compound') return show(value);
  if (depth === 0) return functor(value);
  return `${value.name}(${value.args.map((arg) => unfold(arg, bindings, depth - 1))})`;
}

export function naiveMatch(pattern, term, bindings = new Map()) {
  if (pattern.kind === 'variable') {
    if (!bindings.has(pattern.name)) bindings.set(pattern.name, term);
    return show(bindings.get(pattern.name)) === show(term) ? bindings : undefined;
  }
  const matches =
    functor(pattern) === functor(term) &&
    (pattern.args ?? []).every((arg, i) => naiveMatch(arg, term.args[i], bindings));
  return matches ? bindings : undefined;
}

/** The text of a term with its variables numbered by first appearance, equal for variants. */
export function canonical(term) {
  const order = [...new Set(names(term))];
  return show(apply(term, new Map(order.map((name, i) => [name, variable(`V${i}`)]))));
}

export function subterm(term, path) {
  return path.reduce((outer, index) => outer.args[index], term);
}

/** Small terms, mostly of variables, so that they often unify and often form cycles. */
export function terms(variables = 'ABCDEF', maxDepth = 3) {
  return fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth },
      { arbitrary: fc.constantFrom(...variables).map(variable), weight: 8 },
      fc.constantFrom(atom('a'), integer(1)),
      { arbitrary: fc.tuple(tie('term')).map((args) => compound('f', args)), weight: 2 },
      {
        arbitrary: fc.tuple(tie('term'), tie('term')).map((args) => compound('f', args)),
        weight: 5,
      },
      tie('term').map((shared) => compound('f', [shared, shared])),
    ),
  })).term;
}

/** Pairs of tuples, which bind several variables before they succeed or fail. */
export const problems = fc
  .array(fc.tuple(terms(), terms()), { minLength: 1, maxLength: 3 })
  .map((pairs) => [0, 1].map((side) => tuple(pairs.map((pair) => pair[side]))));

export function nest(times, leaf, wrap) {
  let term = leaf;
  for (let i = 0; i < times; i++) term = wrap(term, i);
  return term;
}

/** A term of `times + 1` objects that is a tree of 2^times leaves. */
export const doubled = (times, leaf) => nest(times, leaf, (term) => compound('g', [term, term]));
