// The CHR compiler. Arguments: the parts below, or programs such as leq or undeclared/heap.
import { compareCold, compareWarm } from '../chr/listing.js';
import { reportLoading } from '../chr/loading.js';
import { comparePrograms, reportScaling } from '../chr/programs.js';
import { reportSize } from '../chr/size.js';
import { reportSoak } from '../chr/soak.js';
import { TUNED, UNDECLARED } from '../chr/workloads.js';
import { runParts } from '../harness.js';

// A program that is named runs alone. Otherwise it runs with those of its kind.
const programs = [...TUNED, ...UNDECLARED].filter(([name]) => process.argv.includes(name));

await runParts({
  // This is first, so that it meets a cold compiler.
  load: reportLoading,
  size: reportSize,
  declared: () => compareWarm(['declared', 'declared, reordered'], 9),
  listing: () => compareWarm(['no declarations', 'no declarations, reordered'], 5),
  cold: compareCold,
  tuned: () => comparePrograms([...TUNED.values()]),
  undeclared: () => comparePrograms([...UNDECLARED.values()]),
  scaling: reportScaling,
  soak: reportSoak,
  ...Object.fromEntries(programs.map(([name, one]) => [name, () => comparePrograms([one])])),
});
