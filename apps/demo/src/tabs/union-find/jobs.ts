export { race } from './race.js';
export { trace } from './trace.js';
