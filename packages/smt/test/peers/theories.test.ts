import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { audit } from '../support/audit.js';
import { range } from '../support/random-scripts.js';
import { print } from '../support/reference.js';
import { DATATYPES, MENUS, theoryScript } from '../support/theory-scripts.js';

// For a longer run: SMT_FUZZ_SEED=100000 SMT_FUZZ_SCRIPTS=2000.
const FIRST = Number(process.env.SMT_FUZZ_SEED ?? 1000);
const COUNT = Number(process.env.SMT_FUZZ_SCRIPTS ?? 40);

/**
 * z3 4.8 crashes on a cyclic value of a datatype with parameters, or misses it. So it gets each
 * instance as a datatype of its own.
 */
function withoutParameters(script) {
  const instances = [...DATATYPES].filter(([sort]) => sort.startsWith('('));
  const declarations = instances.map(
    ([sort, variants]) => `(declare-datatype ${sort} ${print(variants)})`,
  );
  const plain = script.replace(/.*\(Lst 1\).*\n.*\(Opt 1\).*/, declarations.join('\n'));
  return instances.reduce((text, [sort]) => text.replaceAll(sort, `|${sort}|`), plain);
}

/** The audit evaluates each model, which settles `sat`. z3 has to find each core unsatisfiable. */
function auditWithZ3(script) {
  let declarations = '';
  const cores = [];
  const answers = audit(script, (commands, formulas) => {
    declarations = commands.map(print).join('\n');
    const bare = formulas.map((formula) => (formula[0] === '!' ? formula[1] : formula));
    cores.push(`(assert (and true ${bare.map(print).join(' ')})) (check-sat) (reset-assertions)`);
    return false;
  });
  const input = withoutParameters([declarations, ...cores].join('\n'));
  const { stdout } = spawnSync('z3', ['-in', '-t:2000'], { input, encoding: 'utf8' });
  expect(stdout, input).toMatch(new RegExp(`^((unsat|unknown)\\n){${cores.length}}$`));
  return answers;
}

const sizes = Object.keys(MENUS).flatMap((menu) => [
  { menu, constants: 2, depth: 2, steps: 20 },
  { menu, constants: 4, depth: 3, steps: 50 },
]);

test.each([...sizes, { menu: 'arrays', constants: 2, depth: 2, steps: 25, filled: true }])(
  'agrees with z3 on %j',
  (size) => {
    const answers = range(COUNT).flatMap((seed) => auditWithZ3(theoryScript(FIRST + seed, size)));
    expect(answers).toEqual(expect.arrayContaining(['sat', 'unsat']));
  },
  600_000,
);
