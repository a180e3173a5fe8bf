import { expect, test } from 'vitest';
import { load } from '../../src/index.js';
import { solver as directSolver } from '../direct/build.js';
import { DOMAIN, programText, randomProgram } from '../random/ground.js';
import { randomSource } from '../random/source.js';

const PROGRAMS = Number(process.env.PROGRAMS ?? 150);

/** Each call's firings, result and store, up to the first call that throws. */
function history(create, { constraints }, calls) {
  const log = [];
  let id = 0;
  const fired = (...ids) => {
    if (log.push(ids.join()) > 150) throw new Error('cut short');
    return true;
  };
  const solver = create({ functions: { fresh: () => ++id, fired } });
  for (const [name, args] of calls) {
    try {
      const result = solver[name](...args, ++id);
      log.push({ result, store: constraints.map((c) => solver.$store(c.name).toSorted()) });
    } catch (error) {
      return [...log, /chr_key|operation|cut short/.exec(error.message)?.[0] ?? error];
    }
  }
  return log;
}

test('both emitters fire the same rules in the same order, and refuse the same calls', () => {
  let entries = 0;
  for (let seed = 1; seed <= PROGRAMS; seed++) {
    const random = randomSource(seed);
    const program = randomProgram(random);
    const text = programText(program);
    const calls = random.some(15, 15, () => {
      const { name, types } = random.pick(program.constraints);
      return [name, types.map(() => random.below(DOMAIN))];
    });
    const expected = history((options) => directSolver(text, options), program, calls);
    expect(history(load(text).createSolver, program, calls), text).toEqual(expected);
    entries += expected.length;
  }
  expect(entries).toBeGreaterThan(10 * PROGRAMS);
});
