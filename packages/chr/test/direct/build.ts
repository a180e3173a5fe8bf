import { readFileSync } from 'node:fs';
import { Reporter } from '../../src/diagnostics/diagnostic.js';
import { frontEnd } from '../../src/front-end.js';
import { Obstacle } from '../../src/ir/obstacle.js';
import { directModule } from '../../src/targets/direct/module.js';

export function planned(text) {
  return frontEnd({ name: 'test.chr', text }, new Reporter());
}

/** Why a program is not direct, or undefined if it is. */
export function obstacle(text) {
  const result = directModule(planned(text));
  return result instanceof Obstacle ? result.message : undefined;
}

export function emit(text, options = {}) {
  const result = directModule(planned(text), options);
  if (result instanceof Obstacle) throw new Error(result.message);
  return result;
}

export function solver(text, { undo = false, without = [], ...options } = {}) {
  const body = emit(text, { undo, without }).code.replace(/^export .*/m, '');
  return new Function(`'use strict';\n${body}\nreturn createSolver;`)()(options);
}

export function fixture(name) {
  return readFileSync(new URL(`fixtures/${name}.chr`, import.meta.url), 'utf8');
}

/** The emitted function of this name, without its comments. */
export function functionText(text, name) {
  const [found] = emit(text).code.match(new RegExp(`^function ${name}\\(.*?^}`, 'ms'));
  return found.replace(/^ *\/\/.*\n/gm, '');
}
