// Random programs with variables, nested terms, guards, search and failure. Every body prints its
// rule and its heads' labels, so two runs agree only if they fire the same rules in the same order.
import { ruleText, term } from './source.js';

const CONSTANTS = ['a', 'b', '0', '1'];

/** A constraint's last argument is its fuel. A body posts with less than its heads have, so all runs end. */
export function randomCase({ below, chance, pick, some }, aliasing) {
  const constraints = some(1, 3, (i) => ({ name: 'pqr'[i], arity: 1 + below(2) }));
  const call = ({ name, arity }, value, fuel) => term(name, [...some(arity, arity, value), fuel]);

  const rule = (number) => {
    const named = [];
    const pattern = () => {
      if (chance(0.12)) return pick(CONSTANTS);
      if (chance(0.1)) return `f(${pattern()})`;
      if (named.length === 0 || chance(0.6)) named.push(`X${named.length}`);
      return chance(0.7) ? named.at(-1) : pick(named);
    };
    const heads = some(1, 2, (i) => call(pick(constraints), pattern, `F${i}`));
    // Three heads all share a variable, so that both systems look for partners in the order written.
    if (chance(0.2)) {
      const shared = () => (named.length === 0 ? named[named.push('X0') - 1] : 'X0');
      named.length = 0;
      heads.splice(0, 2, ...some(3, 3, (i) => call(pick(constraints), shared, `F${i}`)));
    }
    const fuels = heads.map((_, i) => `F${i}`);
    const kept = chance(0.35) ? heads.length : below(heads.length);
    const known = () => (named.length > 0 && chance(0.8) ? pick(named) : pick(CONSTANTS));
    const value = () => (chance(0.1) ? `f(${known()})` : chance(0.1) ? '_' : known());
    const test = () =>
      pick([
        () => `${pick(['var', 'nonvar', 'atom', 'ground'])}(${known()})`,
        () => `${known()} ${pick(['==', '\\=='])} ${known()}`,
        () => `listed(${known()})`,
      ])();
    const binding = () => {
      const [left, right] = [known(), aliasing && chance(0.5) ? known() : pick(CONSTANTS)];
      return `ignore(unify_with_occurs_check(${left}, ${right}))`;
    };
    const post = () => `( Fuel >= 0 -> ${call(pick(constraints), value, 'Fuel')} ; true )`;
    const goal = () => {
      if (chance(0.55)) return post();
      if (chance(0.5)) return binding();
      return pick([
        () => `( ${post()}, ${known()} = a ; ${post()} )`,
        () => `\\+ \\+ ${post()}`,
        () => `${known()} \\== b`,
      ])();
    };
    const body = [
      `write(r${number}(${fuels}))`,
      `Fuel is ${fuels.reduce((a, b) => `min(${a}, ${b})`)} // 100 * 100 - 100 + ${number}`,
      ...some(0, 2, goal),
    ];
    const written = heads.map((text, i) => ({ text, removed: i >= kept }));
    return ruleText(written, some(0, 1, test), body);
  };

  const variable = () => pick(['A', 'B', 'C']);
  const value = () =>
    chance(0.5) ? variable() : chance(0.15) ? `f(${variable()})` : pick(CONSTANTS);
  const step = (i) => {
    const post = call(pick(constraints), value, 110 + i);
    if (chance(0.7)) return post;
    if (chance(0.3)) return `( ${post}, fail ; true )`;
    const right = aliasing && chance(0.6) ? value() : pick(CONSTANTS);
    return `ignore(unify_with_occurs_check(${variable()}, ${right}))`;
  };
  const text = [
    ':- use_module(library(chr)).',
    ':- style_check(-singleton), style_check(-no_effect).',
    `:- chr_constraint ${constraints.map(({ name, arity }) => `${name}/${arity + 1}`)}.`,
    'listed(X) :- member(Y, [a, 0, f(a)]), X == Y.',
    ...some(1, 4, rule),
  ].join('\n');
  return { text, goals: some(4, 4, () => some(2, 6, step).join(', ')) };
}
