import type { Attributes, EdgeMapper } from 'graphology-types';
import type { GraphOptions, WeightOptions } from './options.js';
import { show } from './show.js';

/**
 * A weight as the algorithms take it: a number, which is NaN for an edge that is to be skipped.
 * @param fallback what a missing weight is, if it is anything
 * @throws TypeError naming the edge
 */
export function checkWeight(
  caller: string,
  edge: string | number,
  value: unknown,
  fallback: number | undefined,
  { skipInvalid }: WeightOptions,
): number {
  const weight = value ?? fallback;
  if (typeof weight === 'number' && !Number.isNaN(weight)) return weight;
  if (skipInvalid) return Number.NaN;
  const fault =
    weight === undefined
      ? `edge ${show(edge)} has no weight; pass defaultWeight to give such edges one, or`
      : `the weight of edge ${show(edge)} is ${show(weight)}, not a number; pass`;
  throw new TypeError(`${caller}: ${fault} skipInvalid: true to leave such edges out`);
}

/**
 * Makes the function that gives a graphology edge's weight, as `checkWeight` does. graphology's
 * default of 1 holds only for the attribute `weight`.
 */
export function edgeWeigher<N extends Attributes, E extends Attributes>(
  caller: string,
  options: GraphOptions<N, E>,
): EdgeMapper<number, N, E> {
  const { getEdgeWeight: getter = 'weight', defaultWeight } = options;
  if (getter === null) return () => 1;
  if (typeof getter === 'function') {
    return (edge, ...rest) =>
      checkWeight(caller, edge, getter(edge, ...rest), defaultWeight, options);
  }
  if (typeof getter !== 'string') {
    throw new TypeError(
      `${caller}: getEdgeWeight must be a name, a function or null, not ${show(getter)}`,
    );
  }
  const fallback = getter === 'weight' ? (defaultWeight ?? 1) : defaultWeight;
  return (edge, attributes) =>
    checkWeight(caller, edge, attribute(attributes, getter), fallback, options);
}

/** An attribute's value, and not what every object inherits under a name such as `constructor`. */
export function attribute(attributes: Attributes, name: string): unknown {
  const value = attributes[name];
  return typeof value === 'number' || Object.hasOwn(attributes, name) ? value : undefined;
}
