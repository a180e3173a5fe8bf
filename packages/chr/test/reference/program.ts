// Reads a program for the reference. It trusts the text to be right.
import { OperatorTable, TermReader } from '@equiv/terms';
import { atom, idOf, make } from './terms.js';

export const OPERATORS = new OperatorTable();
for (const [priority, type, ...names] of [
  [1200, 'xfx', '@'],
  [1180, 'xfx', '<=>', '==>'],
  [1150, 'fx', 'chr_constraint', 'chr_type'],
  [1130, 'xfx', '--->'],
  [1100, 'xfx', '\\'],
  [500, 'yfx', '#'],
  [200, 'fy', '?'],
]) {
  for (const name of names) OPERATORS.add(priority, type, name);
}

/** The parts of `a, b, c`, or of a list. */
function partsOf(term) {
  if (term.kind === 'nil') return [];
  return [',/2', '[|]/2'].includes(idOf(term)) ? term.args.flatMap(partsOf) : [term];
}

const named = ({ args: [name, arity] }) => `${name.name}/${arity.value}`;

function namesIn(term) {
  if (term.kind === 'variable') return term.name === '_' ? [] : [term.name];
  return (term.args ?? []).flatMap(namesIn);
}

function readRule(term, number) {
  const [name, rule] = idOf(term) === '@/2' ? term.args : [atom(`rule ${number}`), term];
  const [left, right] = rule.args;
  const [guard, body] = idOf(right) === '|/2' ? right.args : [atom('true'), right];
  const headsOf = (side, removed) =>
    partsOf(side).map((head) => {
      const passive = idOf(head) === '#/2';
      return { term: passive ? head.args[0] : head, passive, removed };
    });
  const heads =
    idOf(left) === '\\/2'
      ? [...headsOf(left.args[0], false), ...headsOf(left.args[1], true)]
      : headsOf(left, rule.name === '<=>');
  return { name: name.name, heads, guard, body };
}

/** The argument positions of a constraint that some rule looks at. */
function examined(id, rules) {
  return rules.flatMap(({ heads, guard }) => {
    const tests = partsOf(guard).filter((goal) => idOf(goal) !== 'var/1');
    const names = [...heads.map(({ term }) => term), ...tests].flatMap(namesIn);
    const matters = ({ kind, name }) =>
      kind !== 'variable' || names.indexOf(name) !== names.lastIndexOf(name);
    return heads
      .filter(({ term }) => idOf(term) === id)
      .flatMap(({ term }) => (term.args ?? []).flatMap((arg, i) => (matters(arg) ? i : [])));
  });
}

export function readProgram(text) {
  const program = { constraints: new Map(), rules: [], clauses: new Map(), keys: [] };
  const { constraints, rules, clauses, keys } = program;
  let debugging = true;
  const directives = {
    use_module() {},
    chr_type() {},
    chr_option(option, value) {
      if (`${option.name} ${value.name}` === 'debug off') debugging = false;
    },
    chr_constraint(declarations) {
      for (const term of partsOf(declarations)) {
        const plain = idOf(term) === '//2';
        const args = plain ? Array(Number(term.args[1].value)).fill(atom('?')) : term.args;
        const id = plain ? named(term) : idOf(term);
        const [modes, types] = [args.map((arg) => arg.name), args.map((arg) => arg.args?.[0].name)];
        constraints.set(id, { id, modes, types, number: constraints.size });
      }
    },
    chr_operation(ids) {
      for (const id of partsOf(ids)) constraints.get(named(id)).operation = true;
    },
    chr_key(ids, positions) {
      const places = partsOf(positions).map(({ value }) => Number(value) - 1);
      keys.push({ ids: partsOf(ids).map(named), positions: places });
    },
  };
  const reader = new TermReader(text, { operators: OPERATORS });
  for (let term = reader.read(); term; term = reader.read()) {
    if (idOf(term) === ':-/1') directives[term.args[0].name](...term.args[0].args);
    else if (/^(@|<=>|==>)\/2$/.test(idOf(term))) rules.push(readRule(term, rules.length + 1));
    else {
      const clause = idOf(term) === ':-/2' ? term : make(':-', term, atom('true'));
      const id = idOf(clause.args[0]);
      clauses.set(id, [...(clauses.get(id) ?? []), clause]);
    }
  }
  for (const constraint of constraints.values()) {
    const { id, modes } = constraint;
    const open = [...modes.keys()].filter((i) => modes[i] !== '+');
    const needed = open.filter((i) => examined(id, rules).includes(i));
    constraint.wakesAt = debugging && needed.length > 0 ? open : needed;
    if (!debugging) constraint.types = [];
  }
  return program;
}
