// The CHR compiler. Arguments: the parts below, or programs such as leq or undeclared/heap.
import { compareCold, compareWarm } from '../chr/listing.js';
import { reportLoading } from '../chr/loading.js';
import { comparePrograms, reportScaling } from '../chr/programs.js';
import { reportSize } from '../chr/size.js';
import { reportSoak } from '../chr/soak.js';
import { TUNED, UNDECLARED } from '../chr/workloads.js';

const parts = new Map<string, () => void | Promise<void>>([
  // This is first, so that it meets a cold compiler.
  ['load', reportLoading],
  ['size', reportSize],
  ['declared', () => compareWarm(['declared', 'declared, reordered'], 9)],
  ['listing', () => compareWarm(['no declarations', 'no declarations, reordered'], 5)],
  ['cold', compareCold],
  ['tuned', () => comparePrograms([...TUNED.values()])],
  ['undeclared', () => comparePrograms([...UNDECLARED.values()])],
  ['scaling', reportScaling],
  ['soak', reportSoak],
]);
const programs = new Map([...TUNED, ...UNDECLARED]);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...parts.keys()];
const known = [...parts.keys(), ...programs.keys()];
const unknown = chosen.find((name) => !known.includes(name));
if (unknown) throw new RangeError(`${unknown} is not one of ${known.join(', ')}`);

for (const [name, run] of parts) if (chosen.includes(name)) await run();
const singles = chosen.flatMap((name) => programs.get(name) ?? []);
if (singles.length > 0) await comparePrograms(singles);
