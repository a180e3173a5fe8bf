// Everything that is told from the look of a file, rather than read from it, is told in this folder.
// A guess either is borne out by the file, or is a `GraphFileError` that lists the readings.

import type { Shape } from '../matrix/shape.js';
import { listsAxes } from '../options.js';
import type { PointLayout } from '../points/point-rows.js';
import type { Layout } from '../table/layout.js';
import { guessLists, type ListLayout } from './lists.js';
import { guessMatrix } from './matrix.js';
import type { Sample } from './sample.js';
import { guessTable } from './table.js';

export { checkTop } from './declared-size.js';
export { guessEndMembers } from './ends.js';
export { type Family, guessFamily, HEAD_LENGTH } from './family.js';
export { guessNaming, type Naming } from './node-ids.js';
export { guessNodeList, isRemark } from './node-list.js';
export type { Sample } from './sample.js';
export { guessWeight, type Measured, measurements } from './weight.js';

/**
 * How to read a file of rows, told from its first lines.
 *
 * @throws GraphFileError with a remedy for each reading, if they do not tell.
 */
export function guessLayout(sample: Sample): Layout | PointLayout | Shape | ListLayout {
  if (listsAxes(sample.options.points)) return guessTable(sample);
  return guessLists(sample) ?? guessMatrix(sample) ?? guessTable(sample);
}
