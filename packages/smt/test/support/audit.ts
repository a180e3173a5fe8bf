import { expect } from 'vitest';
import { Interpreter } from '../../src/index.js';
import { define, evaluate, parse, print, SPECIAL, satisfiable } from './reference.js';
import { evaluateSpecial, theoryFunctions } from './theory-reference.js';

const nameOf = (formula) => (formula[0] === '!' ? formula[3] : undefined);

/** Decides with a fresh solver that is neither incremental nor tracking names. */
export function solveAfresh(commands, formulas) {
  const script = [...commands, ...formulas.map((formula) => ['assert', formula]), ['check-sat']];
  return session()(script.map(print).join('\n')) === 'sat';
}

export function solveByEnumeration(commands, formulas) {
  const named = (name) => commands.filter(([head]) => head === name);
  return satisfiable(named('declare-fun'), named('define-fun'), formulas);
}

/** A function that sends text to one interpreter and returns what it answers. */
export function session(options = {}) {
  const responses = [];
  const interpreter = new Interpreter({
    ...options,
    onResponse: ({ text }) => responses.push(text),
  });
  return (text) => {
    interpreter.write(text);
    return responses.splice(0).join('\n');
  };
}

/**
 * Runs a script and returns its answers. Each model is evaluated against the assertions, and each
 * core, or else the whole, must be unsatisfiable according to `resolve`; if minimal, no less of it may be.
 */
export function audit(script, resolve = solveAfresh) {
  const send = session();
  const tracksNames = script.includes(':produce-unsat-cores true');
  const scopes = [[]];
  const answers = [];
  for (const command of parse(script)) {
    const [head, argument] = command;
    const response = send(print(command));
    if (head === 'push') scopes.push(...Array.from({ length: Number(argument) }, () => []));
    else if (head === 'pop') scopes.length -= Number(argument);
    else if (head.startsWith('de') || head === 'assert') scopes.at(-1).push(command);
    if (!head.startsWith('check-sat')) {
      expect(response).toBe('');
      continue;
    }
    answers.push(response);
    const commands = scopes.flat().filter(([name]) => name !== 'assert');
    const asserted = scopes
      .flat()
      .flatMap(([name, formula]) => (name === 'assert' ? [formula] : []));
    if (response === 'sat') {
      const definitions = commands.filter(([name]) => name === 'define-fun');
      const ask = (term) => evaluate(parse(send(`(eval ${term})`))[0], model);
      const model = theoryFunctions(ask).set(SPECIAL, evaluateSpecial);
      define(model, [...parse(send('(get-model)'))[0], ...definitions]);
      const formulas = [...asserted, ...(argument ?? [])];
      expect(formulas.filter((formula) => evaluate(formula, model) !== true).map(print)).toEqual(
        [],
      );
    } else if (response !== 'unknown' || !script.includes('(as const')) {
      expect(response).toBe('unsat');
      const [blamed] = parse(send('(get-unsat-assumptions)'));
      expect(argument ?? []).toEqual(expect.arrayContaining(blamed));
      const [core] = tracksNames ? parse(send('(get-unsat-core)')) : [asserted.map(nameOf)];
      const kept = asserted.filter((formula) => !nameOf(formula) || core.includes(nameOf(formula)));
      expect(resolve(commands, [...kept, ...blamed])).toBe(false);
      if (!script.includes(':minimal-unsat-cores true')) continue;
      for (const spare of tracksNames ? kept.filter(nameOf) : []) {
        const others = kept.filter((formula) => formula !== spare);
        expect(resolve(commands, [...others, ...(argument ?? [])]), print(spare)).toBe(true);
      }
      for (const [i, spare] of blamed.entries()) {
        expect(resolve(commands, [...kept, ...blamed.toSpliced(i, 1)]), print(spare)).toBe(true);
      }
    }
  }
  return answers;
}
