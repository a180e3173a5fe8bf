// The reference's terms are the reader's, except that a variable is a cell which can be bound.

/** A Prolog exception. */
export class Ball {
  constructor(term) {
    this.term = term;
  }
}

/** The goal is not worth comparing: it runs too long, or makes a cyclic or a huge term. */
export class Unfit extends Error {}

let born = 0;

export const now = () => born;
export const fresh = () => ({ kind: 'variable', age: born++, value: undefined });
export const atom = (name) => ({ kind: 'atom', name });
export const integer = (value) => ({ kind: 'integer', value: BigInt(value) });
export const make = (name, ...args) => ({ kind: 'compound', name, args });
export const list = (items) =>
  items.reduceRight((tail, item) => make('[|]', item, tail), { kind: 'nil' });
export const idOf = ({ name, args = [] }) => `${name}/${args.length}`;
export const fault = (formal) => new Ball(make('error', formal, fresh()));
export const typeFault = (type, term) => fault(make('type_error', atom(type), term));

export function deref(term) {
  let at = term;
  while (at.kind === 'variable' && at.value) at = at.value;
  return at;
}

/** A term with each variable replaced by what `replace` gives for it. */
export function mapVariables(term, replace) {
  let size = 0;
  const visit = (part) => {
    const at = deref(part);
    if (++size > 400) throw new Unfit('a huge term');
    if (at.kind === 'variable') return replace(at);
    return at.kind === 'compound' ? make(at.name, ...at.args.map(visit)) : at;
  };
  return visit(term);
}

export function variablesOf(term) {
  const found = [];
  mapVariables(term, (variable) => found.push(variable));
  return found;
}

export function occurs(variable, term) {
  const at = deref(term);
  return (
    at === variable || (at.kind === 'compound' && at.args.some((arg) => occurs(variable, arg)))
  );
}

function lookUp(variables, key) {
  if (!variables.has(key)) variables.set(key, fresh());
  return variables.get(key);
}

/** A term as read, with cells for its variables. `variables` holds those already known, by name. */
export function instantiate(term, variables) {
  if (term.kind === 'variable') return term.name === '_' ? fresh() : lookUp(variables, term.name);
  if (term.kind !== 'compound') return term;
  return make(term.name, ...term.args.map((arg) => instantiate(arg, variables)));
}

export function copy(term) {
  const variables = new Map();
  return mapVariables(term, (variable) => lookUp(variables, variable));
}

/** A term as the reader would give it. */
export function settled(term) {
  return mapVariables(term, ({ age }) => ({ kind: 'variable', name: `_${age}` }));
}

/** Whether two terms that are not variables agree in all but their arguments. */
export function sameTop(a, b) {
  return a.kind === b.kind && idOf(a) === idOf(b) && Object.is(a.value, b.value);
}

export function identical(left, right) {
  const [a, b] = [deref(left), deref(right)];
  if (a === b || a.kind === 'variable') return a === b;
  return sameTop(a, b) && (a.args ?? []).every((arg, i) => identical(arg, b.args[i]));
}

/** One-way matching, which adds the pattern's variables to `variables`. */
export function matches(pattern, subject, variables) {
  const term = deref(subject);
  if (pattern.kind !== 'variable') {
    const args = pattern.args ?? [];
    return sameTop(pattern, term) && args.every((arg, i) => matches(arg, term.args[i], variables));
  }
  if (variables.has(pattern.name)) return identical(variables.get(pattern.name), term);
  if (pattern.name !== '_') variables.set(pattern.name, term);
  return true;
}

const RANKS = { variable: 0, float: 1, integer: 1, string: 2, nil: 3, atom: 4, compound: 5 };
const order = (a, b) => Number(a > b) - Number(a < b);

/** The standard order. That of two variables is no promise. */
export function compare(left, right) {
  const [a, b] = [deref(left), deref(right)];
  if (identical(a, b)) return 0;
  if (RANKS[a.kind] !== RANKS[b.kind]) return order(RANKS[a.kind], RANKS[b.kind]);
  if (a.kind === 'variable') throw new Unfit('the order of variables');
  if (a.kind === 'string') return order(a.value, b.value);
  if (a.kind !== b.kind) return order(Number(a.value), Number(b.value)) || order(a.kind, b.kind);
  if (RANKS[a.kind] === 1) return order(a.value, b.value) || (Object.is(a.value, -0) ? -1 : 1);
  const top = order(a.args?.length, b.args?.length) || order(a.name, b.name);
  return top || a.args.reduce((found, arg, i) => found || compare(arg, b.args[i]), 0);
}
