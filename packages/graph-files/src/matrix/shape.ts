import type { Geometry } from './row-cutter.js';

/** How to read a matrix. */
export interface Shape extends Geometry {
  readonly kind: 'matrix';
  /**
   * Which column is a row's own: the one with its label, the one at its position, or none, if rows
   * and columns are different things.
   */
  readonly matching: 'label' | 'position' | 'none';
  /** Where 0 is no edge: nowhere, in the triangle that only pads the other, or everywhere. */
  readonly blank: 'nowhere' | 'upper' | 'lower' | 'everywhere';
  /** Whether a pair's two cells are seen to differ, so that each is an edge from its row to its column. */
  readonly directed: boolean;
  /** Some values, from which the decimal mark may show. */
  readonly values: readonly string[];
  readonly notes: readonly string[];
}
