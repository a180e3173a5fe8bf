import type { Cut } from './clusters.js';
import type { Constraints } from './edge-arrays.js';
import { checkOptions, type OptionNames } from './generated/check-options.js';
import type { GraphOptions } from './graph-problem.js';

type Assigned = Record<
  'edgeTreeAttribute' | 'nodeClusterAttribute' | 'nodeComponentAttribute',
  string
>;

/** One table serves every function, since one object of options may be passed to several. */
const OPTIONS: OptionNames<
  GraphOptions & Constraints<string> & Record<keyof Cut, number> & Assigned
> = {
  getEdgeWeight: ['weight', 'weightAttribute', 'getWeight', 'edgeWeight', 'edgeWeightAttribute'],
  maximum: ['max', 'maximize', 'minimum'],
  skipInvalid: ['ignoreNaN', 'ignoreInvalid'],
  required: ['include', 'included'],
  forbidden: ['exclude', 'excluded'],
  count: ['k', 'nClusters', 'clusterCount'],
  threshold: ['distanceThreshold', 'cutoff'],
  edgeTreeAttribute: [],
  nodeClusterAttribute: ['nodeCommunityAttribute'],
  nodeComponentAttribute: [],
};

/** Refuses an option that is misspelt, or that goes by another library's name. */
export function checkNames(caller: string, options: unknown): void {
  checkOptions(caller, options, OPTIONS);
}

/** Refuses the constraints that a function cannot honour. */
export function refuseConstraints(caller: string, options: object): void {
  for (const name of ['required', 'forbidden'] as const) {
    if ((options as Constraints<unknown>)[name] === undefined) continue;
    throw new TypeError(`${caller}: the option ${name} is not supported here`);
  }
}
