// Times one side of listing.ts once, so that the time includes the JIT compiler's warming up.
import { contender } from '../union-find/workloads.js';
import { ELEMENTS, SIDES, type Side, UNIONS, type Unions } from './listing.js';

const [side, unions] = process.argv.slice(2) as [Side, Unions];
console.log(JSON.stringify(contender(await SIDES[side](), UNIONS[unions](ELEMENTS)).run()));
