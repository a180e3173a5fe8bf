import { expect, test } from 'vitest';
import { DOMAIN, programText, randomProgram } from '../random/ground.js';
import { randomSource } from '../random/source.js';
import { solver } from './build.js';
import { Halt, Model } from './model.js';

const PROGRAMS = Number(process.env.PROGRAMS ?? 300);

function attempt(run) {
  try {
    return { result: run() };
  } catch (error) {
    return { error };
  }
}

/** Posts random constraints to the compiled program and to the model, and gives the firings checked. */
function compare(program, random, undo) {
  const model = new Model(program);
  let lastId = 0;
  let checked = 0;
  const functions = {
    fresh: () => ++lastId,
    fired(...ids) {
      model.cutShort = model.firings.push(ids.join()) === 40;
      if (model.cutShort) throw new Error('cut short');
      return true;
    },
  };
  const compiled = solver(programText(program), { undo, functions });
  const marks = [];
  const snapshot = () => ({ store: model.store, history: new Set(model.history) });
  for (let step = 0; step < 25 && model.store.length < 25; step++) {
    if (undo && random.chance(0.15)) marks.push([compiled.$checkpoint(), snapshot()]);
    else if (marks.length > 0 && random.chance(0.15)) {
      const [[mark, before]] = marks.splice(random.below(marks.length));
      if (random.chance(0.3)) compiled.$commit(mark);
      else {
        compiled.$rollback(mark);
        Object.assign(model, before);
      }
    } else {
      const constraint = random.pick(program.constraints);
      const args = constraint.types.map(() => random.below(DOMAIN));
      const before = snapshot();
      Object.assign(model, { lastId, cutShort: false });
      const actual = attempt(() => compiled[constraint.name](...args, ++lastId));
      checked += model.firings.length;
      const expected = attempt(() => model.activate(constraint, args));
      if (expected.error && !(expected.error instanceof Halt)) throw expected.error;
      expect(model.firings).toEqual([]);
      if (!expected.error) expect(actual).toEqual(expected);
      else {
        expect(actual.error?.message).toContain(expected.error.kind);
        Object.assign(model, before);
      }
    }
    const stored = program.constraints.flatMap(({ name }) =>
      compiled.$store(name).map((args) => `${name} ${args}`),
    );
    const wanted = model.store.map(
      ({ constraint, args, id }) => `${constraint.name} ${[...args, id]}`,
    );
    expect(stored.sort()).toEqual(wanted.sort());
  }
  return checked;
}

test.each([false, true])('random programs follow the refined semantics (undo: %s)', (undo) => {
  let checked = 0;
  for (let seed = 1; seed <= PROGRAMS; seed++) {
    const random = randomSource(undo ? -seed : seed);
    const program = randomProgram(random);
    const { result, error } = attempt(() => compare(program, random, undo));
    if (error)
      throw new Error(`seed ${seed}:\n${programText(program)}\n${error.message}`, { cause: error });
    checked += result;
  }
  expect(checked).toBeGreaterThan(10 * PROGRAMS);
});
