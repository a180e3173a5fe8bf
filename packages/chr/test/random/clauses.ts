// Random predicates, in the shapes that the compiler treats apart.
import { term, weighted } from './source.js';
import { Writer } from './writer.js';

export function randomParameters({ pick, some }, most = 2) {
  const sort = () => pick(['int', 'int', 'term', 'term', 'list']);
  return [
    ...some(1, most, () => ({ sort: sort() })),
    ...some(0, pick([1, 1, 2, 5]), () => ({ sort: sort(), out: true })),
  ];
}

/** Gives each output of a head its value: in the head, before or after the other goals, or never. */
export function withOutputs(writer, parameters, inputs, body, inHead = 0.5) {
  const { chance } = writer.random;
  const args = parameters.map(({ sort, out }, i) => {
    if (!out) return inputs[i];
    if (chance(inHead)) return writer.value(sort);
    const name = `R${i}`;
    const goal =
      sort === 'int' && chance(0.5)
        ? `${name} is ${writer.expression()}`
        : `${name} = ${writer.value(sort)}`;
    if (goal.includes(' = ') && chance(0.25)) body.unshift(goal);
    else if (chance(0.95)) body.push(goal);
    return name;
  });
  return args;
}

function randomClauses(random, self, callees) {
  const { chance, pick, some } = random;
  const { name, parameters } = self;
  /** @param start gives the first argument, if it is special, and then the goals that open the body */
  const clause = (first, opening = () => [], shaped = 0.1) => {
    const writer = new Writer(random, callees);
    const inputs = parameters.map(
      ({ sort, out }, i) => out || (i === 0 && first?.(writer)) || writer.pattern(sort, shaped),
    );
    const start = opening(writer);
    const body = writer.goals(0, 2);
    const head = term(name, withOutputs(writer, parameters, inputs, body));
    return `${head} :- ${[...start, ...body].join(', ') || 'true'}.`;
  };
  const named = (sort) => (writer) => writer.fresh(sort);
  const recursion = (writer, smaller) => {
    const call = writer.call({ name, parameters: parameters.slice(1) });
    return term(name, [
      smaller,
      ...(parameters.length > 1 ? [call.slice(name.length + 1, -1)] : []),
    ]);
  };
  const neck = (writer) => [
    ...some(0, 2, () =>
      weighted(random, [
        [5, () => writer.test()],
        [2, () => `${writer.value()} = ${writer.pattern('term', 0.7)}`],
        [1, () => `${writer.value('int')} is ${writer.expression()}`],
        [2, () => writer.goal(1)],
      ]),
    ),
    '!',
  ];
  const shapes = {
    any: () => some(1, 4, () => clause(undefined, undefined, 0.2)),
    cuts: () => [...some(1, 3, () => clause(undefined, neck, 0.3)), clause()],
    complementary() {
      const bound = pick(['1', '2', '1.0', '9007199254740992']);
      const tests = pick([
        ['<', '>='],
        ['=:=', '=\\='],
        ['<', '=:=', '>'],
        ['=<', '>='],
        ['==', '\\=='],
      ]);
      return tests.map((test) => clause(named('int'), () => [`V0 ${test} ${bound}`]));
    },
    cases: () =>
      ['a', 'b', '0', '1.0', '[]', 'f(_)', 'f(a)', '[_|_]', 'g(W, W)', '"a"']
        .filter((_, i) => chance(i < 3 ? 0.8 : 0.3))
        .concat(pick(['_', '2']))
        .map((pattern) => clause(() => pattern)),
    counting: () => [
      clause(
        () => '0',
        () => (chance(0.5) ? ['!'] : []),
      ),
      clause(named('int'), (w) => ['V0 > 0', 'M is V0 - 1', ...w.goals(0, 1), recursion(w, 'M')]),
    ],
    selecting: () => [
      `${term(name, ['[X|T]', ...parameters.slice(1).map((_, i) => (i === 0 ? 'X' : 'T'))])}.`,
      clause(
        (w) => `[${w.fresh('int')}|T]`,
        (w) => [recursion(w, 'T')],
      ),
    ],
    walking: () =>
      [
        clause(() => '[]'),
        ...some(1, 2, () =>
          clause(
            (w) => `[${w.fresh('int')}|T]`,
            (w) => [...(chance(0.4) ? neck(w) : w.goals(0, 1)), recursion(w, 'T')],
          ),
        ),
      ][pick(['slice', 'reverse'])](),
  };
  const suited = {
    int: ['complementary', 'counting'],
    list: ['walking', 'selecting'],
    term: ['cases'],
  };
  return shapes[pick(chance(0.5) ? ['any', 'cuts'] : suited[parameters[0].sort])]();
}

/** Predicates that each call only `callees`, those before it, and itself on something smaller. */
export function randomPredicates(random, prefix, count, callees = []) {
  const predicates = [];
  const lines = [];
  for (let i = 0; i < count; i++) {
    const self = { name: `${prefix}${i}`, parameters: randomParameters(random) };
    lines.push(...randomClauses(random, self, [...callees, ...predicates]));
    predicates.push(self);
  }
  return { predicates, lines };
}
