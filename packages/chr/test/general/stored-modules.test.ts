// Users keep compiled modules, and upgrade the runtime under them. The fixtures are such modules,
// of format 1. They never change: a new format gets new files.
import { expect, test } from 'vitest';
import * as leq from './fixtures/leq.v1.js';
import * as queens from './fixtures/queens.v1.js';
import * as tak from './fixtures/tak.v1.js';

test('modules of format 1 run on this runtime', () => {
  expect(leq.createSolver().$query('leq(A, b), leq(b, C), leq(C, A)')).toEqual({ A: 'b', C: 'b' });
  expect(queens.createSolver().$query('aggregate_all(count, queens(6, _), N)')).toEqual({ N: 4 });
  expect(tak.createSolver().$query('tak(18, 12, 6, A)')).toEqual({ A: 7 });
});
