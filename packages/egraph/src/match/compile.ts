import { FUEL, type Matcher, type Plan } from './plan.js';

/** Larger patterns would nest more loops than an engine's parser or optimizer takes well. */
const MAX_REGISTERS = 48;

/**
 * The plan as a function of nested loops, one for each atom. Only numbers go into its text.
 * It needs a whole `Snapshot`. Gives `undefined` for a bare variable or a very large pattern.
 *
 * @throws EvalError where code may not be made from text
 */
export function compile({ atoms, pattern }: Plan): Matcher | undefined {
  if (atoms.length === 0 || pattern.size > MAX_REGISTERS) return undefined;
  const { inputs } = pattern;
  const last = atoms.length - 1;
  const lines = [
    'const { eclass, op, first, start, repaired, changed, children, terms } = snapshot;',
    'const { classStart, newest } = snapshot;',
    `let fuel = ${FUEL};`,
  ];
  const match = ['eclass[row0]'];
  for (const [depth, { op, register, children, binds, keyed }] of atoms.entries()) {
    const row = `row${depth}`;
    const above = `fresh${depth - 1}`;
    if (depth === 0) {
      lines.push(
        `for (let i = 0, roots = snapshot.rowsOf(${op}); i < roots.length; i++) {`,
        'const row0 = roots[i], fresh0 = repaired[row0] >= since;',
      );
    } else {
      const first = keyed ? `c${children[0]}` : 0;
      if (depth === last) lines.push(`if (!${above} && newest[c${register}] < since) continue;`);
      lines.push(
        `for (let ${row} = snapshot.seek(c${register}, ${op}, ${first}),`,
        `end = classStart[c${register} + 1]; ${row} < end && op[${row}] === ${op}`,
        `${keyed ? `&& first[${row}] === ${first}` : ''}; ${row}++) {`,
        `const fresh${depth} = ${above} || changed[${row}] >= since;`,
      );
    }
    lines.push(`if (--fuel === 0) { if (sink.pause()) return false; fuel = ${FUEL}; }`);
    if (depth === last) lines.push(`if (!fresh${depth}) continue;`);
    lines.push(`const at${depth} = start[${row}];`);
    for (const [i, child] of children.entries()) {
      const at = `at${depth} + ${i}`;
      if (binds[i]) lines.push(`const c${child} = children[${at}];`);
      else lines.push(`if (children[${at}] !== c${child}) continue;`);
      if (binds[i] && child < inputs) match[child + 1] = `terms[${at}]`;
    }
  }
  lines.push(
    `if (sink.length + ${inputs} >= sink.buffer.length && sink.pause()) return false;`,
    'const { buffer, length } = sink;',
    ...match.map((value, i) => `buffer[length + ${i}] = ${value};`),
    `sink.length = length + ${match.length};`,
    '}'.repeat(atoms.length),
    'return true;',
  );
  return new Function('snapshot', 'since', 'sink', lines.join('\n')) as Matcher;
}
