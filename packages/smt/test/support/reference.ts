// A small evaluator and solver for SMT-LIB terms, which shares nothing with the one under test.

/** The S-expressions of a text, as nested arrays of strings. */
export function parse(text) {
  const stack = [[]];
  for (const [token] of text.matchAll(/[()]|\|[^|]*\||[^\s()]+/g)) {
    if (token === '(') stack.push([]);
    else stack.at(token === ')' ? -2 : -1).push(token === ')' ? stack.pop() : token);
  }
  return stack[0];
}

export const print = (tree) => (Array.isArray(tree) ? `(${tree.map(print).join(' ')})` : tree);

/** The key, among the functions, of one that gets the first look at every term. */
export const SPECIAL = Symbol();

const CORE = new Map(
  Object.entries({
    true: () => true,
    false: () => false,
    not: ([value]) => !value,
    and: (values) => values.every(Boolean),
    or: (values) => values.some(Boolean),
    xor: (values) => values.filter(Boolean).length % 2 === 1,
    '=>': (values) => values.reduceRight((conclusion, premise) => !premise || conclusion),
    '=': (values) => new Set(values).size === 1,
    distinct: (values) => new Set(values).size === values.length,
    ite: ([condition, yes, no]) => (condition ? yes : no),
  }),
);

/** `functions` maps a name to a function of a list of values. An abstract value is its name. */
export function evaluate(term, functions, locals = new Map()) {
  const special = functions.get(SPECIAL)?.(term, (part, bound = []) =>
    evaluate(part, functions, new Map([...locals, ...bound])),
  );
  if (special !== undefined) return special;
  const [head, ...rest] = Array.isArray(term) ? term : [term];
  if (locals.has(head)) return locals.get(head);
  if (head.startsWith('@')) return head;
  const valueOfPart = (part) => evaluate(part, functions, locals);
  if (head === '!' || head === 'as') return valueOfPart(rest[0]);
  if (head !== 'let') return (CORE.get(head) ?? functions.get(head))(rest.map(valueOfPart));
  const bound = rest[0].map(([name, part]) => [name, valueOfPart(part)]);
  return evaluate(rest[1], functions, new Map([...locals, ...bound]));
}

/** Adds `define-fun` commands to a table of functions. */
export function define(functions, definitions) {
  for (const [, name, parameters, , body] of definitions) {
    const bind = (args) => new Map(parameters.map(([parameter], i) => [parameter, args[i]]));
    functions.set(name, (args) => evaluate(body, functions, bind(args)));
  }
  return functions;
}

/** Decides by trying, for each application that evaluation meets, every value so far and a new one. */
export function satisfiable(declarations, definitions, formulas) {
  const table = new Map();
  const functions = new Map();
  for (const [, name, , sort] of declarations) {
    functions.set(name, (args) => {
      const key = `${name} ${args}`;
      if (!table.has(key)) throw { key, sort };
      return table.get(key);
    });
  }
  define(functions, definitions);
  const search = () => {
    try {
      return formulas.every((formula) => evaluate(formula, functions));
    } catch (missing) {
      if (missing instanceof Error) throw missing;
      const { key, sort } = missing;
      const used = new Set([...table.values()].filter((value) => `${value}`.startsWith(sort)));
      const choices = sort === 'Bool' ? [true, false] : [...used, `${sort}${used.size}`];
      const found = choices.some((value) => table.set(key, value) && search());
      table.delete(key);
      return found;
    }
  };
  return search();
}
