// Nobody pastes a whole SMT solver. Each of these does one job of one, for one kind of input.
import { PlainCongruence } from './congruence.js';

/** Terms that are one number when they are built alike. */
export class PlainTerms {
  terms: { name: string; args: readonly number[] }[] = [];
  known = new Map<string, number>();

  apply(name: string, ...args: number[]): number {
    const key = `${name} ${args}`;
    let id = this.known.get(key);
    if (id === undefined) {
      id = this.terms.push({ name, args }) - 1;
      this.known.set(key, id);
    }
    return id;
  }
}

/** DPLL on clauses whose literals are twice a variable, plus one if negated. */
export function plainSatisfiable(count: number, clauses: readonly number[][]): boolean {
  const holds = new Uint8Array(2 * count);
  const uses = Array.from(holds, (): number[][] => []);
  for (const clause of clauses) for (const literal of clause) uses[literal].push(clause);
  const trail: number[] = [];
  const assume = (literal: number): boolean => {
    if (holds[literal] || holds[literal ^ 1]) return holds[literal] === 1;
    holds[literal] = 1;
    trail.push(literal);
    return uses[literal ^ 1].every((clause) => {
      const open = clause.filter((other) => !holds[other ^ 1]);
      return open.length > 1 || (open.length === 1 && assume(open[0]));
    });
  };
  const decisions: number[] = [];
  for (let variable = 0; variable < count; variable++) {
    if (holds[2 * variable] || holds[2 * variable + 1]) continue;
    decisions.push(trail.length);
    for (let literal = 2 * variable + 1; !assume(literal); literal ^= 1) {
      const start = decisions.pop();
      if (start === undefined) return false;
      literal = trail[start];
      variable = literal >> 1;
      for (const undone of trail.splice(start)) holds[undone] = 0;
    }
  }
  return true;
}

type Expression = string | Expression[];

/** Decides a script whose assertions are all `(= a b)` or `(distinct a b)`. */
export function plainScript(text: string): string[] {
  const open: Expression[][] = [[]];
  for (const token of text.match(/[()]|[^\s()]+/g) ?? []) {
    const item = token === ')' ? (open.pop() as Expression) : token;
    if (token === '(') open.push([]);
    else open[open.length - 1].push(item);
  }
  const facts = new PlainCongruence();
  const add = (term: Expression): number =>
    typeof term === 'string'
      ? facts.apply(term)
      : facts.apply(`${term[0]}`, term.slice(1).map(add));
  const apart: number[][] = [];
  const answers: string[] = [];
  for (const [command, formula] of open[0]) {
    if (command === 'check-sat') {
      answers.push(apart.some(([a, b]) => facts.find(a) === facts.find(b)) ? 'unsat' : 'sat');
    } else if (command === 'assert') {
      const sides = [add(formula[1]), add(formula[2])];
      if (formula[0] === '=') facts.merge(sides[0], sides[1]);
      else apart.push(sides);
    }
  }
  return answers;
}
