// The control that calls no goal, and so needs no interpreter.
import {
  expectInteger,
  Fatal,
  Halt,
  instantiationError,
  Thrown,
  unsupported,
} from '../../runtime/terms/faults.js';
import { struct, type Term, Var } from '../../runtime/terms/terms.js';
import { type Builtins, relation, test } from '../builtin.js';
import { expectAtom } from '../expect.js';

function halt(status: Term): never {
  if (expectInteger(status) === 0) throw new Halt();
  const ball = struct('unwind', struct('halt', status));
  throw new Fatal(ball, `the program halted with status ${String(status)}`);
}

export const OUTCOMES: Builtins = {
  'true/0': test(() => true),
  'otherwise/0': test(() => true),
  'fail/0': test(() => false),
  'false/0': test(() => false),
  'halt/0': test(() => halt(0)),
  'halt/1': test((_m, status) => halt(status)),
  'repeat/0': relation(function* () {
    for (;;) yield [];
  }),
  '$unsupported/2': test((_m, feature, detail) => {
    throw unsupported(expectAtom(feature), expectAtom(detail));
  }),
  'throw/1': test((_m, ball) => {
    throw ball instanceof Var ? instantiationError() : new Thrown(ball);
  }),
};
