// Times one goal in a process of its own, so that the time includes the JIT compiler's warming up.
import { readFileSync } from 'node:fs';
import { load } from '@equiv/chr';

const [goal, file] = process.argv.slice(2);
const solver = load(readFileSync(file, 'utf8')).createSolver();
const start = performance.now();
const answer = solver.$query(goal);
console.log(performance.now() - start, `${answer?.R}`);
