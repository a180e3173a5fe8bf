import { execFileSync } from 'node:child_process';
import { compound, formatTerm, type Term, variable } from '@equiv/terms';
import { Timed } from '../harness.js';

/** h(X1..Xn, Y1..Yn, Xn) and h(g(X0,X0)..g(Xn-1,Xn-1), g(Y0,Y0)..g(Yn-1,Yn-1), Yn). */
export function family(n: number): [left: Term, right: Term] {
  const both = (make: (name: string, i: number) => Term): Term[] =>
    ['X', 'Y'].flatMap((name) => Array.from({ length: n }, (_, i) => make(name, i)));
  const variables = both((name, i) => variable(name + (i + 1)));
  const pairs = both((name, i) => compound('g', [variable(name + i), variable(name + i)]));
  return [
    compound('h', [...variables, variable(`X${n}`)]),
    compound('h', [...pairs, variable(`Y${n}`)]),
  ];
}

const GOAL = `
  read(Left-Right), garbage_collect, get_time(Start),
  (unify_with_occurs_check(Left, Right) -> Ok = true ; Ok = false),
  get_time(End), Time is (End - Start) * 1000, format('[~6f,~w]', [Time, Ok])`;

/** Times `unify_with_occurs_check/2` alone, without start-up or reading. */
export function inSwipl(left: Term, right: Term): Timed {
  const input = `${formatTerm(compound('-', [left, right]))}.\n`;
  const output = execFileSync('swipl', ['-g', `prompt(_,''), ${GOAL}`, '-t', 'halt'], { input });
  const [milliseconds, ok] = JSON.parse(output.toString()) as [number, boolean];
  return new Timed(milliseconds, ok);
}
