import {
  atom,
  compound,
  float,
  formatTerm,
  integer,
  list,
  locate,
  nameSharedParts,
  OperatorTable,
  parseTerm,
  sourceLine,
  string,
  type Term,
  TermReader,
  variable,
} from '@equiv/terms';
import { seeded } from '../../random.js';
import { patternsOfSize } from '../../unify/everyday.js';
import type { Call, Sides } from '../call.js';
import { plainFormat, plainParse, plainSize } from '../plain/terms.js';

/** As many infix operators as a new table has. */
const STANDARD = new Map(
  Array.from({ length: 48 }, (_, i) => [`op${i}`, { priority: 700, type: 'xfx' }]),
);

function onTerm(name: string, sides: (term: Term, text: string) => Sides): Call {
  const prepare = (size: number): Sides => {
    const [term] = patternsOfSize(seeded(size), size);
    return sides(term, plainFormat(term));
  };
  return { name, prepare };
}

function onLines(name: string, sides: (lines: string[], text: string) => Sides): Call {
  const prepare = (size: number): Sides => {
    const lines = Array.from({ length: size }, (_, i) => `edge(node${i}, Next, ${i})`);
    return sides(lines, lines.join('.\n').concat('.\n'));
  };
  return { name, prepare };
}

export const calls: readonly Call[] = [
  onTerm('parseTerm', (_, text) => ({
    plain: () => plainParse(text),
    equiv: () => parseTerm(text),
  })),
  onTerm('formatTerm', (term) => ({
    plain: () => plainFormat(term),
    equiv: () => formatTerm(term),
  })),
  onTerm('nameSharedParts', (term) => ({
    plain: () => plainSize(term) > 1e6,
    equiv: () => nameSharedParts([term]).parts.length > 0,
  })),
  onLines('TermReader: clauses', (_, text) => ({
    plain: () => text.split('.\n').slice(0, -1).map(plainParse),
    equiv() {
      const reader = new TermReader(text);
      const clauses: Term[] = [];
      for (let clause = reader.read(); clause; clause = reader.read()) clauses.push(clause);
      return clauses;
    },
  })),
  onLines('locate and sourceLine: the last line', (_, text) => ({
    plain() {
      const before = text.slice(0, text.length - 2).split('\n');
      const shown = `${before.at(-1)}.`;
      const gutter = ' '.repeat(`${before.length}`.length);
      return ` ${before.length} | ${shown}\n ${gutter} | ${' '.repeat(shown.length - 1)}^`;
    },
    equiv() {
      const { line, column, lineText } = locate(text, text.length - 2);
      return sourceLine(lineText, line, column);
    },
  })),
  onLines('the constructors: a list of compounds', (names) => ({
    plain: () =>
      names.reduceRight<Term>(
        (rest, name, i) => {
          const args: Term[] = [
            { kind: 'atom', name },
            { kind: 'variable', name },
            { kind: 'string', value: name },
            { kind: 'integer', value: BigInt(i) },
            { kind: 'float', value: i },
          ];
          return { kind: 'compound', name: '[|]', args: [{ kind: 'compound', name, args }, rest] };
        },
        { kind: 'nil' },
      ),
    equiv: () =>
      list(
        names.map((name, i) =>
          compound(name, [atom(name), variable(name), string(name), integer(i), float(i)]),
        ),
      ),
    digest: (term) => formatTerm(term as Term),
  })),
  onLines('OperatorTable: add, clone and look up', (names) => ({
    plain() {
      const table = new Map(STANDARD);
      for (const name of names) table.set(name, { priority: 700, type: 'xfx' });
      const copy = new Map(table);
      return names.map((name) => copy.get(name)?.priority);
    },
    equiv() {
      const table = new OperatorTable();
      for (const name of names) table.add(700, 'xfx', name);
      const copy = table.clone();
      return names.map((name) => copy.infix(name)?.priority);
    },
  })),
];
