// The refined operational semantics, by brute force: one list for the store and a real history.
// The semantics leaves open which of several matches fires, so the model is shown the firings of
// the compiled program, and checks that each was allowed and that none was missed.
import { DOMAIN } from '../random/ground.js';

/** The run ends here with an error of this kind. */
export class Halt {
  constructor(readonly kind) {}
}

function* combinations(heads, candidates, chosen = []) {
  const head = heads[chosen.length];
  if (!head) yield chosen;
  for (const c of head ? candidates(head) : []) {
    if (c.constraint === head.constraint && !chosen.includes(c))
      yield* combinations(heads, candidates, [...chosen, c]);
  }
}

const lookUp = (value, env) => (typeof value === 'number' ? value : env[value]);

function holds({ left, operator, right }, env) {
  const [a, b] = [lookUp(left, env), lookUp(right, env)];
  return { '<': a < b, '=<': a <= b, '=\\=': a !== b }[operator];
}

function matchRule({ heads, guard }, chosen) {
  const env = {};
  for (const [i, { args }] of heads.entries()) {
    for (const [j, arg] of args.entries()) {
      if (typeof arg === 'string') env[arg] ??= chosen[i].args[j];
      if (lookUp(arg, env) !== chosen[i].args[j]) return undefined;
    }
  }
  return guard.every((test) => holds(test, env)) ? env : undefined;
}

export class Model {
  store = [];
  history = new Set();
  lastId = 0;
  /** The firings still to be accounted for, and whether the run was cut short after them. */
  firings = [];
  cutShort = false;

  constructor(readonly program) {}

  /** A key is checked when a constraint settles in the store. */
  settle(c) {
    for (const { members, positions } of this.program.keys.filter((key) =>
      key.members.includes(c.constraint),
    )) {
      const clashes = (other) =>
        other !== c &&
        other.settled &&
        members.includes(other.constraint) &&
        positions.every((i) => other.args[i] === c.args[i]);
      if (this.store.some(clashes)) throw new Halt('its key is taken');
    }
    c.settled = true;
  }

  activate(constraint, args) {
    const active = { constraint, args, id: ++this.lastId };
    this.store = [...this.store, active];
    for (const rule of this.program.rules) {
      const heads = [
        ...rule.heads.filter((h) => h.removed),
        ...rule.heads.filter((h) => !h.removed),
      ];
      for (const head of heads.filter((h) => h.constraint === constraint && !h.passive)) {
        const started = this.lastId;
        while (this.store.includes(active) && this.tryOccurrence(rule, head, active, started));
      }
    }
    if (!this.store.includes(active)) return active.result;
    if (constraint.operation) throw new Halt('no rule removed the operation');
    this.settle(active);
  }

  tryOccurrence(rule, head, active, started) {
    const name = (chosen) => [rule.number, ...[0, 1, 2].map((i) => chosen[i]?.id ?? 0)].join();
    const matches = [
      ...combinations(rule.heads, (h) => (h === head ? [active] : this.store)),
    ].filter((chosen) => matchRule(rule, chosen) && !this.history.has(name(chosen)));
    const chosen = rule.silent ? matches[0] : matches.find((m) => name(m) === this.firings[0]);
    if (!chosen) {
      // A passive partner that arrives while the occurrence is being tried may be overlooked.
      const due = matches.find(
        (m) => !rule.heads.some((h) => h.passive) || m.every((c) => c.id <= started),
      );
      if (due)
        throw new Error(
          `expected a firing such as ${name(due)}, but the next is ${this.firings[0]}`,
        );
      return false;
    }
    if (!rule.silent) this.firings.shift();
    if (this.cutShort && this.firings.length === 0) throw new Halt('cut short');
    this.history.add(name(chosen));
    this.store = this.store.filter((c) => !rule.heads[chosen.indexOf(c)]?.removed);
    if (!head.removed && rule.body.some((goal) => !goal.sum)) this.settle(active);
    const env = matchRule(rule, chosen);
    for (const goal of rule.body) this.run(goal, env);
    active.result = lookUp(rule.returns, env);
    return true;
  }

  run(goal, env) {
    if (goal.test) this.run(holds(goal.test, env) ? goal.yes : goal.no, env);
    else if (goal.sum)
      env[goal.result] = (lookUp(goal.sum[0], env) + lookUp(goal.sum[1], env) + 1) % DOMAIN;
    else
      env[goal.result ?? '_'] = this.activate(
        goal.constraint,
        goal.args.map((arg) => lookUp(arg, env)),
      );
  }
}
