// Runs the workload that is named, and prints its time, result and peak memory.
import { solve, WORKLOADS } from './workloads.js';

const [workload] = WORKLOADS.filter(({ name }) => name === process.argv[2]);
const start = performance.now();
const result = solve(workload);
const milliseconds = performance.now() - start;
const megabytes = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
console.log(JSON.stringify({ milliseconds, result, megabytes }));
