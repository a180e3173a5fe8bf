// Runs a query in every order of firings, sharing no code with the checker. A term is a number, a
// string (a variable if it starts with a capital or _) or an array of a name and arguments.
import { parseTerm } from '@equiv/terms';

export function plain(term) {
  if (term.kind === 'compound') return [term.name, ...term.args.map(plain)];
  return 'value' in term ? Number(term.value) : term.name;
}

export const parse = (text) => plain(parseTerm(text));
const isVariable = (term) => typeof term === 'string' && /^[A-Z_]/.test(term);
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const replace = (term, values) =>
  Array.isArray(term) ? term.map((part) => replace(part, values)) : (values.get(term) ?? term);
export const variablesIn = (term) => [...new Set([term].flat(Infinity).filter(isVariable))];

/** Thrown for a query that the checker makes no claim about: an error, a cyclic term, or too many states. */
export class Unjudged extends Error {}

function match(pattern, term, values) {
  if (isVariable(pattern) && !values.has(pattern)) values.set(pattern, term);
  if (isVariable(pattern)) return same(values.get(pattern), term);
  if (!Array.isArray(pattern)) return pattern === term;
  const fits = Array.isArray(term) && term.length === pattern.length;
  return fits && pattern.every((part, i) => match(part, term[i], values));
}

function evaluate(term) {
  if (!Array.isArray(term)) return typeof term === 'number' ? term : Number.NaN;
  const [a, b] = term.slice(1).map(evaluate);
  return { '+': a + b, '-': a - b, '*': a * b, max: Math.max(a, b) }[term[0]] ?? Number.NaN;
}

function holds([name, a, b]) {
  if (name === ';') return holds(a) || holds(b);
  const difference = evaluate(a) - evaluate(b);
  return {
    '<': difference < 0,
    '>': difference > 0,
    '=<': difference <= 0,
    '>=': difference >= 0,
    '=:=': difference === 0,
    '=\\=': Math.abs(difference) > 0,
    '==': same(a, b),
    '\\==': !same(a, b),
    var: isVariable(a),
    nonvar: !isVariable(a),
    atom: typeof a === 'string' && !isVariable(a),
    number: typeof a === 'number',
  }[name];
}

/** Runs goals. Gives the state after them, or null if one fails. */
function run(start, goals) {
  let state = start;
  for (let rest = goals; rest.length > 0; ) {
    const goal = rest.shift();
    const [name, a, b] = Array.isArray(goal) ? goal : [goal];
    if (name === 'fail') return null;
    if (name === 'is') {
      if (Number.isNaN(evaluate(b))) throw new Unjudged();
      rest.unshift(['=', a, evaluate(b)]);
    } else if (name === ';') {
      const [, condition, then] = a;
      if (Number.isNaN(evaluate(condition[1]) + evaluate(condition[2])) && condition[0] !== '==')
        throw new Unjudged();
      rest.unshift(holds(condition) ? then : b);
    } else if (name !== '=') {
      state = { ...state, store: [...state.store, [state.next, goal]], next: state.next + 1 };
    } else if (same(a, b)) continue;
    else if (isVariable(a) || isVariable(b)) {
      const [unbound, value] = isVariable(a) ? [a, b] : [b, a];
      if (variablesIn(value).includes(unbound)) throw new Unjudged();
      const [globals, store, later] = replace(
        [state.globals, state.store, rest],
        new Map([[unbound, value]]),
      );
      [state, rest] = [{ ...state, globals, store }, later];
    } else if (Array.isArray(a) && Array.isArray(b)) rest.unshift(['=', a[1], b[1]]);
    else return null;
  }
  return state;
}

function* arrangements(items, length) {
  if (length === 0) yield [];
  else {
    for (const item of items) {
      const others = items.filter((other) => other !== item);
      for (const rest of arrangements(others, length - 1)) yield [item, ...rest];
    }
  }
}

function* successors(rules, state) {
  for (const [number, { kept, removed, guard, body }] of rules.entries()) {
    const heads = [...kept, ...removed];
    for (const chosen of arrangements(state.store, heads.length)) {
      const values = new Map();
      const token = `${number}:${chosen.map(([id]) => id)}`;
      if (!heads.every((head, i) => match(head, chosen[i][1], values))) continue;
      if (state.history.includes(token) || !replace(guard, values).every(holds)) continue;
      for (const name of variablesIn(body)) {
        if (!values.has(name)) values.set(name, `_${name}${state.next}`);
      }
      const store = state.store.filter((each) => chosen.indexOf(each) < kept.length);
      const history = removed.length > 0 ? state.history : [...state.history, token].sort();
      yield [
        number,
        run({ ...state, store, history, next: state.next + 1 }, replace(body, values)),
      ];
    }
  }
}

/** The least spelling of a result, over every naming of its variables. */
export function resultKey(globals, constraints) {
  const first = variablesIn(globals);
  const locals = variablesIn(constraints).filter((name) => !first.includes(name));
  if (locals.length > 5) throw new Unjudged();
  const spellings = [...arrangements(locals, locals.length)].map((order) => {
    const names = new Map([...first, ...order].map((name, i) => [name, `V${i}`]));
    const store = replace(constraints, names).map((term) => JSON.stringify(term));
    return `${JSON.stringify(replace(globals, names))} ${store.sort()}`;
  });
  return spellings.sort()[0];
}

/** Every result of a query, perhaps only of the runs that start with one rule. */
export function allResults(rules, query, firstRule = undefined, mostStates = 300) {
  const start = run({ globals: variablesIn(query), store: [], history: [], next: 0 }, [...query]);
  const states = new Map([['start', start]]);
  const results = new Set();
  for (const state of states.values()) {
    if (states.size > mostStates || state?.store.length > 9) throw new Unjudged();
    const following = state ? [...successors(rules, state)] : [];
    if (following.length === 0) {
      results.add(
        state
          ? resultKey(
              state.globals,
              state.store.map(([, term]) => term),
            )
          : 'failed',
      );
    }
    for (const [number, next] of following) {
      if (state !== start || (firstRule ?? number) === number)
        states.set(JSON.stringify(next), next);
    }
  }
  return results;
}
