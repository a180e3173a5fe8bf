import type { Term } from '@equiv/terms';

/** Reads names, variables, integers and `name(arguments)`, with no operators, quotes or errors. */
export function plainParse(text: string): Term {
  const tokens = text.match(/\w+|\S/g) ?? [];
  let at = 0;
  const read = (): Term => {
    const name = tokens[at++];
    if (name[0] <= '9') return { kind: 'integer', value: BigInt(name) };
    if (name[0] <= '_') return { kind: 'variable', name };
    if (tokens[at] !== '(') return { kind: 'atom', name };
    const args: Term[] = [];
    while (tokens[at++] !== ')') args.push(read());
    return { kind: 'compound', name, args };
  };
  return read();
}

/** Writes what `plainParse` reads. */
export function plainFormat(term: Term): string {
  if (term.kind === 'compound') return `${term.name}(${term.args.map(plainFormat).join(',')})`;
  return 'name' in term ? term.name : 'value' in term ? `${term.value}` : '[]';
}

/** The size of a term as a tree, with each shared part measured once. */
export function plainSize(term: Term, sizes = new Map<Term, number>()): number {
  if (term.kind !== 'compound') return 1;
  const size = sizes.get(term) ?? term.args.reduce((sum, arg) => sum + plainSize(arg, sizes), 1);
  sizes.set(term, size);
  return size;
}
