// Runs the compiled shared rules on model threads, under every order of their accesses to memory.
import { readFileSync } from 'node:fs';
import { compile } from '@equiv/chr';

const RULES = readFileSync(new URL('../rules/shared.chr', import.meta.url), 'utf8');
const PAUSE = Symbol('pause');

/** The compiled functions, over cells of which every access is a call of `access`. */
function instrument(racy, access) {
  const { code } = compile(RULES, { bare: true, fill: 'make/1', shared: { racy } });
  const rules = new Function(
    'Atomics',
    `${code.replace(/^export .*/m, '')}\nreturn { createStore, union, connected, find };`,
  )({
    load: (_, at) => access({ kind: 'load', at }),
    compareExchange: (_, at, old, value) => access({ kind: 'swap', at, old, value }),
  });
  const cells = new Proxy([], {
    get: (_, at) => access({ kind: 'read', at: Number(at) }),
    set: (_, at, value) => access({ kind: 'write', at: Number(at), value }) === value,
  });
  const store = rules.createStore(cells);
  return ([name, x, y]) => rules[name](store, x, y);
}

/** The root of each element. */
export function roots(cells) {
  return cells.map((_, x) => {
    for (let steps = 0; cells[x] < 0; steps++) {
      if (steps > cells.length) throw new Error(`a cycle in ${cells}`);
      x = ~cells[x];
    }
    return x;
  });
}

/**
 * Calls `check` on every way in which the calls, one to a thread, can end after the `earlier` ones.
 * A plain read may give any value that the cell has had since the thread last wrote it or read it
 * atomically. Returns the number of endings.
 */
export function everyInterleaving({ n, earlier, calls, racy }, check) {
  const start = new Array(n).fill(0);
  let answer = ({ kind, at, old, value }) => {
    const found = start[at];
    if (kind === 'write' || (kind === 'swap' && found === old)) start[at] = value;
    return kind === 'write' ? value : found;
  };
  const run = instrument(racy, (request) => answer(request));
  earlier.forEach(run);

  // A thread is the answers that it has had. Running it again on them gives its next access.
  const replay = (call, answers) => {
    let [at, next] = [0, undefined];
    answer = (request) => {
      if (at < answers.length) return answers[at++];
      next = request;
      throw PAUSE;
    };
    try {
      return { result: run(call) };
    } catch (error) {
      if (error !== PAUSE) throw error;
      return { next };
    }
  };

  const seen = new Set();
  const threads = calls.map(() => ({ answers: [], oldest: start.map(() => 0), atStart: null }));
  const work = [{ values: start.map((cell) => [cell]), threads }];
  let endings = 0;
  for (const state of work) {
    const key = JSON.stringify(state);
    if (seen.has(key)) continue;
    seen.add(key);
    const cells = state.values.map((history) => history.at(-1));
    const now = roots(cells);
    const steps = state.threads.map(({ answers }, t) => replay(calls[t], answers));
    if (steps.every(({ next }) => !next)) {
      endings++;
      check(
        now,
        steps.map(({ result }, t) => ({ result, atStart: state.threads[t].atStart })),
      );
    }
    for (const [t, { next }] of steps.entries()) {
      if (!next) continue;
      const { kind, at, old, value } = next;
      const { answers, oldest, atStart } = state.threads[t];
      if (answers.length > 100) throw new Error(`${calls[t]} does not end`);
      const writes = kind === 'write' || (kind === 'swap' && cells[at] === old);
      const history = writes ? [...state.values[at], value] : state.values[at];
      const possible =
        kind === 'read' ? history.slice(oldest[at]) : [kind === 'write' ? value : cells[at]];
      for (const given of new Set(possible)) {
        work.push({
          values: state.values.with(at, history),
          threads: state.threads.with(t, {
            answers: [...answers, given],
            oldest: kind === 'read' ? oldest : oldest.with(at, history.length - 1),
            atStart: atStart ?? now,
          }),
        });
      }
    }
  }
  return endings;
}
