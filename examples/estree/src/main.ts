import { generate } from 'astring';
import { optimize, parse } from './index.js';
import type { Type } from './types.js';

const [source = '!(a === b) ? true : false', ...declarations] = process.argv.slice(2);
const types: Record<string, Type> = {};
for (const declaration of declarations) {
  const [name, type] = declaration.split(':');
  if (type !== 'int32' && type !== 'number' && type !== 'boolean') {
    throw new RangeError(`expected NAME:int32, NAME:number or NAME:boolean, not ${declaration}`);
  }
  types[name] = type;
}
console.log(generate(optimize(parse(source), types)));
