// Random ground programs, as data for the model and as text for the compiler.
// Every constraint's last input is a unique id, and every guard ends by reporting the ids it matched.

import { ruleText, term } from './source.js';

export const DOMAIN = 4;

function randomRule(random, constraints, number) {
  const { below, chance, pick, some } = random;
  const data = constraints.filter((c) => !c.operation);
  const operations = constraints.filter((c) => c.operation);
  const kinds = some(0, 2, () => pick(data));
  kinds.push(operations.length > 0 && chance(0.75) ? pick(operations) : pick(data));
  const propagates = !kinds.at(-1).returns && chance(0.25);
  const bound = [];
  const headArgument = () => {
    if (chance(0.08)) return below(DOMAIN);
    if (bound.length > 0 && chance(0.4)) return pick(bound);
    bound.push(`V${bound.length}`);
    return bound.at(-1);
  };
  const heads = kinds.map((constraint) => ({
    constraint,
    args: constraint.types.map(headArgument),
    removed: constraint.returns || (!propagates && chance(0.55)),
    passive: !constraint.operation && chance(0.08),
  }));
  heads.sort((a, b) => a.removed - b.removed);
  if (heads.every((head) => !head.removed) && heads.filter((head) => !head.passive).length > 1) {
    for (const head of heads) head.passive = false;
  }
  const value = () => (bound.length > 0 && chance(0.85) ? pick(bound) : below(DOMAIN));
  const test = () => ({ left: value(), operator: pick(['<', '=<', '=\\=']), right: value() });
  const guard = chance(0.4) ? [test()] : [];
  const fresh = () => bound[bound.push(`V${bound.length}`) - 1];
  const call = (constraint, args = constraint.types.map(value)) => ({ constraint, args });
  const plain = constraints.filter((c) => !c.returns);
  const body = some(0, 3, () => {
    const replaced = heads.filter((head) => head.removed && !head.constraint.operation);
    if (chance(0.2)) return { sum: [value(), value()], result: fresh() };
    if (chance(0.15)) return { test: test(), yes: call(pick(plain)), no: call(pick(plain)) };
    if (replaced.length > 0 && chance(0.5)) {
      const { constraint, args } = pick(replaced);
      return call(
        constraint,
        args.map((arg, i) => (i === 0 ? arg : value())),
      );
    }
    const goal = call(pick(constraints));
    return goal.constraint.returns ? { ...goal, result: fresh() } : goal;
  });
  const returns = heads.some((head) => head.constraint.returns) ? value() : undefined;
  return { number, heads, guard, body, returns };
}

export function randomProgram(random) {
  const { chance, pick, some } = random;
  const type = () => pick(['dense_int', 'int']);
  const data = some(1, 3, (i) => ({ name: `d${i}`, types: some(0, 3, type) }));
  const operations = some(0, 3, (i) => ({
    name: `op${i}`,
    types: some(0, 2, type),
    operation: true,
    returns: chance(0.3),
  }));
  const constraints = [...data, ...operations];
  const keys = some(0, 2, () => {
    const positions = pick([[], [0], [0], [0], [1], [0, 1]]);
    return {
      positions,
      members: data.filter((c) => positions.every((i) => i < c.types.length) && chance(0.7)),
    };
  }).filter((key) => key.members.length > 0);
  const rules = some(1, 6, (number) => randomRule(random, constraints, number));
  for (const constraint of operations.filter(() => chance(0.85))) {
    const head = { constraint, args: constraint.types.map((_, i) => `V${i}`), removed: true };
    rules.push({
      number: rules.length,
      heads: [head],
      guard: [],
      body: [],
      returns: constraint.returns ? 0 : undefined,
      silent: true,
    });
  }
  return { constraints, keys, rules };
}

export function programText({ constraints, keys, rules }) {
  const id = (c) => `${c.name}/${c.types.length + 1 + (c.returns ? 1 : 0)}`;
  const call = (c, args, last, result) =>
    term(c.name, [...args, last, ...(c.returns ? [result] : [])]);
  const test = ({ left, operator, right }) => `${left} ${operator} ${right}`;
  let fresh = 0;
  const goal = (g) => {
    if (g.sum) return `${g.result} is (${g.sum[0]} + ${g.sum[1]} + 1) mod ${DOMAIN}`;
    if (g.test) return `( ${test(g.test)} -> ${goal(g.yes)} ; ${goal(g.no)} )`;
    return `fresh(N${++fresh}), ${call(g.constraint, g.args, `N${fresh}`, g.result)}`;
  };
  const rule = ({ number, heads, guard, body, returns, silent }) => {
    const written = heads.map(({ constraint, args, passive, removed }, i) => ({
      text: `${call(constraint, args, `I${i}`, 'R')}${passive ? ' # passive' : ''}`,
      removed,
    }));
    const report = `fired(${[number, ...[0, 1, 2].map((i) => (heads[i] ? `I${i}` : 0))].join(', ')})`;
    const goals = [...body.map(goal), returns === undefined ? 'true' : `R = ${returns}`];
    return ruleText(written, silent ? [] : [...guard.map(test), report], goals);
  };
  return [
    ':- chr_function([fresh(-int), fired(+int, +int, +int, +int)]).',
    ...constraints.map(
      (c) =>
        `:- chr_constraint ${call(
          c,
          c.types.map((t) => `+${t}`),
          '+int',
          '-dense_int',
        )}.`,
    ),
    ...constraints.filter((c) => c.operation).map((c) => `:- chr_operation([${id(c)}]).`),
    ...keys.map((k) => `:- chr_key([${k.members.map(id)}], [${k.positions.map((i) => i + 1)}]).`),
    ...rules.map(rule),
  ].join('\n');
}
