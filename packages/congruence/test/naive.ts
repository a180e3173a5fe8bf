import { atom, compound, formatTerm } from '@equiv/terms';
import fc from 'fast-check';

/** Small terms over few symbols, so that congruences are common. `g` has several arities. */
export const terms = fc.letrec((tie) => {
  const application = (name, arity) =>
    fc
      .array(tie('term'), { minLength: arity, maxLength: arity })
      .map((args) => compound(name, args));
  const constant = fc.constantFrom('a', 'b', 'c', 'd').map(atom);
  return {
    term: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'term' },
      { weight: 5, arbitrary: constant },
      { weight: 3, arbitrary: application('f', 1) },
      ...[2, 3, 4].map((arity) => ({ weight: 1, arbitrary: application('g', arity) })),
    ),
  };
}).term;

export const show = (term) => formatTerm(term);

export const size = (term) => (term.args ?? []).reduce((sum, arg) => sum + size(arg), 1);

/** Congruence closure by relabelling until nothing changes. Maps each term's text to its class. */
export function naiveClasses(universe, equations) {
  const byText = new Map();
  const collect = (term) => {
    byText.set(show(term), term);
    term.args?.forEach(collect);
  };
  universe.forEach(collect);
  for (const { left, right } of equations) [left, right].forEach(collect);
  const labels = new Map([...byText.keys()].map((text) => [text, text]));
  const relabel = (left, right) => {
    const [from, to] = [labels.get(left), labels.get(right)];
    for (const [text, label] of labels) if (label === from) labels.set(text, to);
    return from !== to;
  };
  for (const { left, right } of equations) relabel(show(left), show(right));
  const applications = [...byText].flatMap(([text, { name, args }]) =>
    args ? [{ text, name, args: args.map(show) }] : [],
  );
  for (let changed = true; changed; ) {
    changed = false;
    const bySignature = new Map();
    for (const { text, name, args } of applications) {
      const signature = JSON.stringify([name, args.map((arg) => labels.get(arg))]);
      if (relabel(text, bySignature.get(signature) ?? text)) changed = true;
      bySignature.set(signature, text);
    }
  }
  return labels;
}

export function naiveEqual(equations, left, right) {
  const labels = naiveClasses([left, right], equations);
  return labels.get(show(left)) === labels.get(show(right));
}
