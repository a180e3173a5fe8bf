// Small programs that always terminate: a body posts only constraints that rank below a removed
// head, or below every head of a propagation rule.
import { parse, variablesIn } from '../confluence/all-orders.js';
import { ruleText, term } from './source.js';

const ARITIES = { a: 0, b: 1, c: 1, d: 2, e: 1 };
const NAMES = Object.keys(ARITIES);

export function randomProgram({ below, pick, some }) {
  const isNumeric = below(2) === 0;
  // With a name to each rule there are no overlaps, so only a binding can make rules compete.
  const isApart = !isNumeric && below(3) === 0;
  const isTyped = isNumeric && below(2) === 0;
  const constants = isNumeric ? ['0', '1'] : ['0', 'k', 'f(X)'];
  const constraint = (name, arg) => term(name, some(ARITIES[name], ARITIES[name], arg));
  const favourites = [pick(NAMES), pick(NAMES.slice(1)), pick(NAMES.slice(2))];

  const rules = Array.from({ length: 1 + below(3) + below(2) }, (_, number) => {
    const names = isApart
      ? [NAMES[number + 1]]
      : [pick(favourites), ...some(0, 1, () => pick(favourites))];
    const heads = names.map((name) =>
      constraint(name, () => pick(['X', 'X', 'Y', 'Z', pick(constants)])),
    );
    const keptCount = pick([0, 0, heads.length - 1, heads.length]);
    const variables = variablesIn(heads.map(parse));
    const operand = () => pick([...variables, ...variables, '0', isNumeric ? '2' : '1']);
    const comparison = () =>
      `${operand()} ${pick(['<', '>', '=<', '>=', '=:=', '=\\='])} ${operand()}${pick(['', '', ' + 1'])}`;
    const identity = () => `${operand()} ${pick(['==', '\\=='])} ${operand()}`;
    const typeTest = () => `${pick(['var', 'nonvar', 'atom', 'number'])}(${operand()})`;
    const test = () =>
      pick(isNumeric ? [comparison, comparison, comparison, identity] : [identity, typeTest])();
    const guard =
      variables.length > 0
        ? some(0, pick([0, 1, 2]), () => (below(8) ? test() : `(${test()} ; ${test()})`))
        : [];

    const ranks = names.map((name) => NAMES.indexOf(name));
    const ceiling =
      keptCount < heads.length ? Math.max(...ranks.slice(keptCount)) : Math.min(...ranks);
    const body = [];
    const values = [...variables, '0'];
    if (isNumeric && below(3) === 0) {
      body.push(
        `N is ${pick([`${operand()} + ${operand()}`, `max(${operand()}, ${operand()})`, `${operand()} - 1`])}`,
      );
      values.push('N', 'N');
    } else if (!isTyped) values.push('L');
    const equation = () =>
      `${pick(values)} = ${pick([...values, ...constants.slice(0, isTyped ? 2 : 3)])}`;
    const post = () =>
      ceiling > 0 ? constraint(pick(NAMES.slice(0, ceiling)), () => pick(values)) : '0 = 0';
    const branch = () =>
      `(${isNumeric ? comparison() : `${operand()} == ${operand()}`} -> ${post()} ; ${post()})`;
    body.push(
      ...some(0, 2, () =>
        pick([post, post, post, post, post, equation, equation, pick([branch, () => 'fail'])])(),
      ),
    );
    if (isApart && variables.length > 0) {
      const watched = pick(variables);
      guard.splice(
        0,
        2,
        pick([`var(${watched})`, `${watched} \\== 0`, `${watched} == 0`, '0 == 0']),
      );
      if (below(2) === 0) body.push(`${pick(variables)} = ${pick(['0', '1'])}`);
    }
    // A rule that puts back a head which it removed, beside one that it does not.
    if (keptCount === 0 && heads.length === 2 && body.length === 0 && below(2))
      body.push(heads[ranks[0] <= ranks[1] ? 0 : 1]);
    return { kept: heads.slice(0, keptCount), removed: heads.slice(keptCount), guard, body };
  });

  const declarations = NAMES.map((name) =>
    isTyped ? constraint(name, () => '+int') : `${name}/${ARITIES[name]}`,
  );
  const lines = rules.map(({ kept, removed, guard, body }, i) => {
    const heads = [...kept, ...removed].map((text, k) => ({ text, removed: k >= kept.length }));
    return `r${i} @ ${ruleText(heads, guard, body)}`;
  });
  const parsed = rules.map((rule) =>
    Object.fromEntries(Object.entries(rule).map(([part, goals]) => [part, goals.map(parse)])),
  );

  /** The heads of a few rules, with few enough values that they overlap. */
  const randomQuery = () => {
    const pool = isTyped
      ? [-1, 0, 1, 2, 3]
      : isNumeric
        ? ['A', -1, 0, 0.5, 1, 2, 3]
        : ['A', 'B', 'C', 0, 1, 'k', ['f', 'A']];
    const values = isApart ? ['A', 'A', pick(pool)] : [pick(pool), pick(pool), pick(pool)];
    const heads = [0, 1, 2].flatMap(() => {
      const { kept, removed } = pick(parsed);
      const own = { X: pick(values), Y: pick(values), Z: pick(values) };
      const fill = (term) => (Array.isArray(term) ? term.map(fill) : (own[term] ?? term));
      return [...kept, ...removed].map(fill);
    });
    return heads.filter(() => below(4) > 0).slice(0, 4);
  };
  return {
    text: [`:- chr_constraint ${declarations.join(', ')}.`, ...lines].join('\n'),
    rules: parsed,
    randomQuery,
  };
}
