import { refusal } from '../error.js';
import { IntegerMap } from '../integer-map.js';
import type { Cells } from '../lines/cells.js';
import type { IdDoubt } from './layout.js';

/** Makes a function that sees the keys of each row's ends, and refuses a number that it has seen in another group. */
export function watchIds({
  groups,
  reason,
  remedies,
}: IdDoubt): (cells: Cells, source: number, target: number) => void {
  const groupOfId = new IntegerMap();
  const groupOfName = new Map<string, number>();
  const see = (cells: Cells, id: number, side: number): void => {
    if (id < 0) return;
    let group = side;
    if (groups.length > 0) {
      const name = cells.at(groups[side]);
      if (name === '') return;
      group = groupOfName.get(name) ?? groupOfName.size;
      groupOfName.set(name, group);
    }
    const earlier = groupOfId.get(id);
    if (earlier < 0) groupOfId.add(id, group);
    else if (earlier !== group)
      throw refusal(`the id ${id} ${reason}`, cells.line.place(), ...remedies);
  };
  return (cells, source, target) => {
    see(cells, source, 0);
    see(cells, target, 1);
  };
}
