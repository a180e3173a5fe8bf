import { OperatorTable } from '@equiv/terms';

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
