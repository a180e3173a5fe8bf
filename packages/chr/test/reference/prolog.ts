// Prolog by the book: a list of goals still to run, a stack of choices, and a trail of undoings.
// A goal is a term or a function. Running one gives the goals that replace it, or false. Among
// those, `{ opaque }` is a goal whose cuts stay inside it, and `{ catcher }` ends a `catch/3`.
import { formatTerm } from '@equiv/terms';
import { evaluateAll, mixed, numberTerm } from './arithmetic.js';
import {
  atom,
  Ball,
  compare,
  copy,
  deref,
  fault,
  identical,
  idOf,
  instantiate,
  integer,
  list,
  make,
  sameTop,
  settled,
  typeFault,
  Unfit,
  variablesOf,
} from './terms.js';

export const LIBRARY = String.raw`
  member(X, [X|_]).
  member(X, [_|T]) :- member(X, T).
  memberchk(X, L) :- member(X, L), !.
  append([], L, L).
  append([H|T], L, [H|R]) :- append(T, L, R).
  maplist(G, L) :- map_items(L, G).
  map_items([], _).
  map_items([X|T], G) :- call(G, X), map_items(T, G).
  once(G) :- G, !.
  ignore(G) :- ( G -> true ; true ).
  forall(C, G) :- \+ ( C, \+ G ).
  aggregate_all(count, G, N) :- findall(x, G, L), count_items(L, 0, N).
  count_items([], N, N).
  count_items([_|T], K, N) :- J is K + 1, count_items(T, J, N).
  X \= Y :- \+ X = Y.
`;

const RELATIONS = [
  ['<', '@<', (x, y) => x < y],
  ['>', '@>', (x, y) => x > y],
  ['=<', '@=<', (x, y) => x <= y],
  ['>=', '@>=', (x, y) => x >= y],
  ['=:=', '==', (x, y) => x === y],
  ['=\\=', '\\==', (x, y) => x !== y],
];
const KINDS = {
  var: /variable/,
  nonvar: /^(?!variable)/,
  atom: /atom/,
  integer: /integer/,
  float: /float/,
  number: /integer|float/,
  atomic: /^(?!variable|compound)/,
  compound: /compound/,
};

/** The built-ins that need no access to the choices. They give goals, or a truth. */
const BUILTINS = {
  ...Object.fromEntries([
    ...RELATIONS.flatMap(([numeric, standard, holds]) => [
      [`${numeric}/2`, (m, ...sides) => mixed(holds)(...evaluateAll(sides, m.doubt))],
      [`${standard}/2`, (_, a, b) => holds(compare(a, b), 0)],
    ]),
    ...Object.entries(KINDS).map(([name, kinds]) => [`${name}/1`, (_, x) => kinds.test(x.kind)]),
  ]),
  '==/2': (_, a, b) => identical(a, b),
  '\\==/2': (_, a, b) => !identical(a, b),
  'true/0': () => true,
  'fail/0': () => false,
  ',/2': (_, a, b) => [a, b],
  '=/2': (m, a, b) => m.equate(a, b),
  'is/2': (m, a, b) => m.equate(a, numberTerm(...evaluateAll([b], m.doubt))),
  'ground/1': (_, x) => variablesOf(x).length === 0,
  'copy_term/2': (m, a, b) => m.equate(b, copy(a)),
  'compare/3': (m, result, a, b) => m.equate(result, atom('<=>'[compare(a, b) + 1])),
  'writeq/1': (m, x) => m.print(formatTerm(settled(x))),
  'nl/0': (m) => m.print('\n'),
  'throw/1'(_, ball) {
    throw ball.kind === 'variable' ? fault(atom('instantiation_error')) : new Ball(ball);
  },
  'between/3'(_, low, high, x) {
    for (const term of [low, high, ...(x.kind === 'variable' ? [] : [x])]) {
      if (term.kind === 'variable') throw fault(atom('instantiation_error'));
      if (term.kind !== 'integer') throw typeFault('integer', term);
    }
    if (x.kind === 'integer') return low.value <= x.value && x.value <= high.value;
    const others = make('between', integer(low.value + 1n), high, x);
    return low.value <= high.value && [make(';', make('=', x, low), others)];
  },
};

export class Prolog {
  /** The clauses of each `name/arity`, as `:-` terms. */
  clauses = new Map();
  trail = [];
  /** How many more goals and matches may be tried. */
  fuel = 0;
  /** Variables older than this cannot be bound. */
  locked = 0;
  /** Why the compiler may rightly differ from here on, if it may. */
  doubted = undefined;

  doubt = (reason) => {
    this.doubted ??= reason;
  };

  /** @param rules runs the goals that are constraints, and says what a binding wakes */
  constructor(rules) {
    this.rules = rules;
  }

  spend() {
    if (--this.fuel < 0) throw new Unfit('a long run');
  }

  print(text) {
    this.onOutput(text);
    return true;
  }

  /** An assignment that backtracking takes back. */
  set(object, key, value) {
    this.trail.push([object, key, object[key]]);
    object[key] = value;
  }

  undo(length) {
    for (const [object, key, value] of this.trail.splice(length).reverse()) object[key] = value;
  }

  /** Unifies, and gives the goals that wake constraints. */
  equate(left, right) {
    const woken = [];
    const unify = (x, y) => {
      const [a, b] = [deref(x), deref(y)];
      if (a === b) return true;
      if (a.kind !== 'variable' && b.kind !== 'variable')
        return sameTop(a, b) && (a.args ?? []).every((arg, i) => unify(arg, b.args[i]));
      const aStays = a.kind !== 'variable' || (b.kind === 'variable' && this.#outlasts(a, b));
      const [variable, value] = aStays ? [b, a] : [a, b];
      if (variable.age < this.locked) return false;
      if (variablesOf(value).includes(variable)) throw new Unfit('a cyclic term');
      woken.push(...this.rules.wake(variable, value));
      this.set(variable, 'value', value);
      return true;
    };
    return unify(left, right) && woken;
  }

  #outlasts(a, b) {
    const [aHeld, bHeld] = [a, b].map((variable) => this.rules.holding(variable).length > 0);
    return aHeld === bHeld || this.locked > 0 ? a.age < b.age : aHeld;
  }

  /** Pauses at each solution, and at last takes everything back. */
  *solve(query) {
    const choices = [{ trail: this.trail.length }];
    let goals = { goal: query, cut: 1, rest: undefined };
    const push = (items, cut, rest) =>
      items.reduceRight(
        (next, goal) => ({
          goal: goal.opaque ?? goal,
          cut: goal.opaque ? choices.length : cut,
          rest: next,
        }),
        rest,
      );
    for (;;) {
      if (goals === undefined) {
        yield;
        goals = false;
      }
      while (!goals && choices.length > 0) {
        const choice = choices.pop();
        this.undo(choice.trail);
        goals = choice.goals;
      }
      if (!goals) return;
      this.spend();
      const { goal, cut, rest } = goals;
      const choose = (...items) => {
        const choice = { trail: this.trail.length, goals: push(items, cut, rest) };
        return choices[choices.push(choice) - 1];
      };
      try {
        const next = this.#step(goal, choices, cut, choose);
        goals = next && push(next === true ? [] : next, cut, rest);
      } catch (error) {
        if (!(error instanceof Ball)) throw error;
        goals = this.#recover(copy(error.term), rest, choices);
      }
    }
  }

  /** The goals after the innermost `catch/3` that is still running and takes the ball. */
  #recover(ball, goals, choices) {
    for (let at = goals; at; at = at.rest) {
      const { catcher, recovery, height, trail } = at.goal;
      if (!catcher) continue;
      choices.length = height;
      this.undo(trail);
      const woken = this.equate(catcher, ball);
      if (woken) return { ...at, goal: () => [...woken, make('call', recovery)] };
      this.undo(trail);
    }
    throw new Ball(ball);
  }

  #step(given, choices, cut, choose) {
    if (typeof given === 'function') return given();
    if (given.catcher) return true;
    const goal = deref(given);
    const args = (goal.args ?? []).map(deref);
    const [a, b, c] = args;
    const height = choices.length;
    const cutTo = (length) => () => {
      choices.length = length;
      return true;
    };
    const id = idOf(goal);
    if (goal.kind === 'variable') throw fault(atom('instantiation_error'));
    if (Object.hasOwn(BUILTINS, id)) return BUILTINS[id](this, ...args);
    switch (id) {
      case '!/0':
        return [cutTo(cut)];
      case 'call/1':
        return [{ opaque: a }];
      case 'call/2':
        return [{ opaque: make(deref(a).name, ...(deref(a).args ?? []), b) }];
      case '\\+/1':
        return [make(';', make('->', a, atom('fail')), atom('true'))];
      case '->/2':
        return [make(';', goal, atom('fail'))];
      case ';/2': {
        const choice = choose(b);
        if (idOf(a) === '->/2') return [make('call', a.args[0]), cutTo(height), a.args[1]];
        if (idOf(a) !== '*->/2') return [a];
        const soften = () => {
          choice.goals = undefined;
          return true;
        };
        return [make('call', a.args[0]), soften, a.args[1]];
      }
      case 'catch/3':
        return [make('call', a), { catcher: b, recovery: c, height, trail: this.trail.length }];
      case 'findall/3': {
        const found = [];
        choose(() => this.equate(c, list(found)));
        return [make('call', b), () => found.push(copy(a)) < 0];
      }
    }
    const clauses = this.clauses.get(id);
    if (!clauses) return this.rules.call(goal);
    const options = clauses.map((clause) => instantiate(clause, new Map()).args);
    const body = options.reduceRight(
      (others, [head, goals]) => make(';', make(',', make('=', goal, head), goals), others),
      atom('fail'),
    );
    return [{ opaque: body }];
  }
}
