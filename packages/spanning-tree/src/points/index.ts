export {
  type MetricOptions,
  type PointOptions,
  type PointTree,
  spanPoints,
} from './span-points.js';
