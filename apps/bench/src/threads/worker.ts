import { parentPort, workerData } from 'node:worker_threads';
import { SharedUnionFind } from '@equiv/union-find/shared';

const [lefts, rights] = workerData as [Int32Array, Int32Array];
parentPort?.on('message', (buffer: SharedArrayBuffer) => {
  parentPort?.postMessage(SharedUnionFind.attach(buffer).unionPairs(lefts, rights));
});
