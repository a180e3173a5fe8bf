// Milner's algorithm W with explicit substitutions, Leijen's rows, and a set of the variables that
// must be numbers. It shares nothing with the example or with @equiv/unify. A type is a number,
// which is a variable, or an array of a name and its arguments. An expression is an array too.

class Untypable extends Error {}

const isVariable = (type) => typeof type === 'number';
const variablesOf = (type) => (isVariable(type) ? [type] : type.slice(1).flatMap(variablesOf));
const replace = (map, type) =>
  isVariable(type)
    ? (map.get(type) ?? type)
    : [type[0], ...type.slice(1).map((part) => replace(map, part))];
const isField = (type) => !isVariable(type) && type[0].startsWith('.');
const endOf = (row) => (isField(row) ? endOf(row[2]) : row);
const fn = (...types) => types.reduceRight((to, from) => ['->', from, to]);
const BOOL = ['bool'];

class Inferencer {
  count = 0;
  substitution = new Map();
  numeric = new Set();

  fresh(isNumeric = false) {
    if (isNumeric) this.numeric.add(this.count);
    return this.count++;
  }

  apply(type) {
    return replace(this.substitution, type);
  }

  bind(variable, type) {
    if (variablesOf(type).includes(variable)) throw new Untypable();
    if (this.numeric.has(variable)) {
      if (isVariable(type)) this.numeric.add(type);
      else if (!['int', 'float'].includes(type[0])) throw new Untypable();
    }
    const step = new Map([[variable, type]]);
    for (const [key, value] of this.substitution) this.substitution.set(key, replace(step, value));
    this.substitution.set(variable, type);
  }

  unify(left, right) {
    const [a, b] = [this.apply(left), this.apply(right)];
    if (a === b) return;
    if (isVariable(a)) return this.bind(a, b);
    if (isVariable(b)) return this.bind(b, a);
    const other = isField(a) ? this.bringForward(a[0], b, endOf(a)) : b;
    if (a[0] !== other[0]) throw new Untypable();
    for (let i = 1; i < a.length; i++) this.unify(a[i], other[i]);
  }

  /** The row, written with this field first. */
  bringForward(name, row, forbidden) {
    if (isVariable(row) && row !== forbidden) {
      this.bind(row, [name, this.fresh(), this.fresh()]);
      return this.apply(row);
    }
    if (!isField(row)) throw new Untypable();
    if (row[0] === name) return row;
    const [, type, rest] = this.bringForward(name, row[2], forbidden);
    return [name, type, [row[0], row[1], rest]];
  }

  /** The type of a built-in form, as a function of its operands. */
  builtin(name) {
    const [a, b, n] = [this.fresh(), this.fresh(), this.fresh(true)];
    if (name[0] === '.') return fn(['record', [name, a, b]], a);
    if (name[0] === '|') return fn(a, ['record', b], ['record', [`.${name.slice(1)}`, a, b]]);
    return {
      1: n,
      2.5: ['float'],
      true: BOOL,
      '{}': ['record', ['{}']],
      '[]': ['list', a],
      not: fn(BOOL, BOOL),
      fst: fn(['pair', a, b], a),
      head: fn(['list', a], a),
      if: fn(BOOL, a, a, a),
      ',': fn(a, b, ['pair', a, b]),
      '::': fn(a, ['list', a], ['list', a]),
      '=': fn(a, a, BOOL),
      '<=': fn(n, n, BOOL),
      '/': fn(n, n, n),
      '&&': fn(BOOL, BOOL, BOOL),
    }[name];
  }

  call(callee, argument) {
    const result = this.fresh();
    this.unify(callee, fn(argument, result));
    return result;
  }

  infer([form, ...parts], scope) {
    if (form === 'name') {
      const { bound, type } = scope[parts[0]];
      const renaming = new Map(bound.map((each) => [each, this.fresh(this.numeric.has(each))]));
      return replace(renaming, type);
    }
    if (form === 'fun') {
      const type = this.fresh();
      return fn(type, this.infer(parts[1], { ...scope, [parts[0]]: { bound: [], type } }));
    }
    if (form === 'let' || form === 'let rec') {
      const [name, value, body] = parts;
      const own = this.fresh();
      const inner = form === 'let' ? scope : { ...scope, [name]: { bound: [], type: own } };
      this.unify(own, this.infer(value, inner));
      const fixed = Object.values(scope).flatMap(({ bound, type }) =>
        variablesOf(this.apply(type)).filter((each) => !bound.includes(each)),
      );
      const type = this.apply(own);
      const bound = variablesOf(type).filter((each) => !fixed.includes(each));
      return this.infer(body, { ...scope, [name]: { bound, type } });
    }
    const types = parts.map((part) => this.infer(part, scope));
    if (form !== 'call') types.unshift(this.builtin(form));
    return types.reduce((callee, argument) => this.call(callee, argument));
  }
}

/** The type of an expression, written as the example writes it, or undefined. */
export function textbookType(expression) {
  const inferencer = new Inferencer();
  const names = [];
  const write = (type, beforeArrow = false) => {
    if (inferencer.numeric.has(type)) return 'int';
    if (isVariable(type)) {
      if (!names.includes(type)) names.push(type);
      const n = names.indexOf(type);
      return 'abcdefghijklmnopqrstuvwxyz'[n % 26] + (n < 26 ? '' : Math.floor(n / 26));
    }
    const [name, first, second] = type;
    if (name === 'list') return `[${write(first)}]`;
    if (name === 'pair') return `(${write(first)}, ${write(second)})`;
    if (name === 'record') {
      const fields = [];
      for (let row = first; isField(row); row = row[2]) fields.push(row);
      fields.sort((a, b) => a[0].localeCompare(b[0]));
      const texts = [fields.map((row) => `${row[0].slice(1)}: ${write(row[1])}`).join(', ')];
      if (isVariable(endOf(first))) texts.push(`| ${write(endOf(first))}`);
      return `{${texts.join(' ').trim()}}`;
    }
    if (name !== '->') return name;
    const text = `${write(first, true)} -> ${write(second)}`;
    return beforeArrow ? `(${text})` : text;
  };
  try {
    return write(inferencer.apply(inferencer.infer(expression, {})));
  } catch (error) {
    if (error instanceof Untypable) return undefined;
    throw error;
  }
}

/** An expression as source text. */
export function sourceOf([form, ...parts]) {
  const [a, b, c] = parts.map((part) => (typeof part === 'string' ? part : sourceOf(part)));
  if (parts.length === 0 || form === 'name') return a ?? form;
  if (form === 'fun') return `(fun ${a} -> ${b})`;
  if (form === 'call') return `(${a} ${b})`;
  if (form === 'if') return `(if ${a} then ${b} else ${c})`;
  if (form.startsWith('let')) return `(${form} ${a} = ${b} in ${c})`;
  if (form[0] === '.') return `(${a})${form}`;
  return form[0] === '|' ? `{${form.slice(1)} = ${a} | ${b}}` : `(${a} ${form} ${b})`;
}

/** A closed expression, in which names and functions are common enough that many have a type. */
export function randomExpression(random, depth, names = []) {
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const part = (...more) => randomExpression(random, depth - 1, [...names, ...more]);
  if (depth === 0 || (names.length > 0 && random() < 0.3)) {
    if (names.length > 0 && random() < 0.85) return ['name', pick(names)];
    return [pick(['1', '1', '2.5', 'true', '{}', '[]', 'not', 'fst', 'head'])];
  }
  const name = `v${Math.floor(random() * (names.length + 3))}`;
  const label = pick(['x', 'y', 'z']);
  const lambda = () => ['fun', name, part(name)];
  const binding = () => ['let', name, pick([part, lambda])(), part(name, name)];
  if (names.length < 2) return pick([lambda, lambda, binding])();
  return pick([
    lambda,
    binding,
    binding,
    () => ['let rec', name, part(name), part(name)],
    () => ['call', ['name', pick(names)], part()],
    () => ['call', part(), part()],
    () => ['if', ['true'], part(), part()],
    () => [',', part(), part()],
    () => [',', part(), part()],
    () => [pick(['::', '=', '=', '<=', '/', '&&']), part(), part()],
    () => [`.${label}`, part()],
    () => [`|${label}`, part(), part()],
  ])();
}
