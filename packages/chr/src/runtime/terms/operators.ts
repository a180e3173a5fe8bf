import { OperatorTable, type OperatorType } from '@equiv/terms';

/** Prolog's standard operators and those of CHR. */
export function chrOperators(): OperatorTable {
  const table = new OperatorTable();
  table.add(1200, 'xfx', '@');
  table.add(1190, 'xfx', 'pragma');
  table.add(1180, 'xfx', '<=>');
  table.add(1180, 'xfx', '==>');
  table.add(1130, 'xfx', '--->');
  table.add(1100, 'xfx', '\\');
  table.add(500, 'yfx', '#');
  for (const name of [
    'chr_constraint',
    'chr_type',
    'chr_declaration',
    'constraints',
    'handler',
    'rules',
    '?',
  ]) {
    table.add(1150, 'fx', name);
  }
  return table;
}

/** What `library(clpfd)` declares. With them a program can be read, whatever it goes on to call. */
export const CLPFD_OPERATORS: readonly (readonly [number, OperatorType, string])[] = [
  [760, 'yfx', '#<==>'],
  [750, 'xfy', '#==>'],
  [750, 'yfx', '#<=='],
  [740, 'yfx', '#\\/'],
  [730, 'yfx', '#\\'],
  [720, 'yfx', '#/\\'],
  [710, 'fy', '#\\'],
  ...['#=', '#\\=', '#<', '#>', '#=<', '#>=', 'in', 'ins', 'in_set'].map(
    (name) => [700, 'xfx', name] as const,
  ),
  [450, 'xfx', '..'],
];
