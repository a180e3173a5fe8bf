// Prints the peak memory, in kB, of a process that spans a million points.
import { spanPoints } from '@equiv/spanning-tree/points';
import { cloud } from './clouds.js';

const dimensions = Number(process.argv[3]);
spanPoints(cloud(process.argv[2], 1e6, dimensions), { dimensions });
console.log(process.resourceUsage().maxRSS);
