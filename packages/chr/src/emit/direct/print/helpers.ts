// The support functions of an emitted module. It gets only those it uses, and so imports nothing.

/** Nested activations run on JavaScript's stack up to this depth, and on the heap beyond it. */
export const STACK_DEPTH = 400;
const HEAP_DEPTH = 4_000_000;

const VALUES = {
  fault: `
function fault(before, after, ...args) {
  return new Error(before + (args.length > 0 ? \`(\${args.map(show).join(', ')})\` : '') + after);
}`,
  show: `
function show(value) {
  return typeof value === 'object' ? JSON.stringify(value, (_, v) => (typeof v === 'bigint' ? \`\${v}\` : v)) : String(value);
}`,
  refuse: `
function refuse(value, where, expected) {
  const number = typeof value === 'number';
  const found = number ? value : typeof value === 'string' ? JSON.stringify(value) : typeof value;
  throw new (number ? RangeError : TypeError)(\`\${where} must be \${expected}, not \${found}\`);
}`,
  asDense: `
function asDense(value, where) {
  return typeof value === 'number' && (value & 0x3fffffff) === value
    ? value | 0
    : refuse(value, where, 'a dense_int (0 to 2^30 - 1)');
}`,
  asInt: `
function asInt(value, where) {
  return Number.isSafeInteger(value) ? value + 0 : refuse(value, where, 'a safe integer');
}`,
  asNatural: `
function asNatural(value, where) {
  return Number.isSafeInteger(value) && value >= 0
    ? value + 0
    : refuse(value, where, 'a safe integer, 0 or more');
}`,
  asFloat: `
function asFloat(value, where) {
  return Number.isFinite(value) ? value : refuse(value, where, 'a finite number');
}`,
  asAtom: `
function asAtom(s, value, where, atoms) {
  return atoms.includes(value) ? s.symbolIds.get(value) : refuse(value, where, \`one of \${atoms.join(', ')}\`);
}`,
  asGround: `
function asGround(s, value, where) {
  if (value === undefined) refuse(value, where, 'a ground value');
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return intern(s, Number(value));
  if (!isStructure(value)) return intern(s, typeof value === 'boolean' ? String(value) : value);
  // Arrays and plain objects are equal when their parts are, so spell them out.
  let spelling = '';
  for (const pending = [value]; pending.length > 0; ) {
    const part = pending.pop();
    if (spelling.length > 2 ** 26) refuse(value, where, 'finite');
    if (isStructure(part)) {
      const keys = Array.isArray(part) ? [...part.keys()] : Object.keys(part).sort();
      spelling += Array.isArray(part) ? \`(\${keys.length} \` : JSON.stringify(keys);
      for (const key of keys) pending.push(part[key]);
    } else spelling += \`\${asGround(s, part, where)} \`;
  }
  s.structureIds ??= new Map();
  if (!s.structureIds.has(spelling)) s.structureIds.set(spelling, s.symbols.push(value) - 1);
  return s.structureIds.get(spelling);
}`,
  isStructure: `
function isStructure(value) {
  return typeof value === 'object' && value !== null && (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype);
}`,
  intern: `
function intern(s, value) {
  let id = s.symbolIds.get(value);
  if (id === undefined) s.symbolIds.set(value, (id = s.symbols.push(value) - 1));
  return id;
}`,
  asFunction: `
function asFunction(functions, name) {
  const value = functions?.[name];
  return typeof value === 'function' && value !== Object.prototype[name]
    ? value
    : refuse(undefined, \`createSolver: functions.\${name}\`, 'a function');
}`,
};

const ARITHMETIC = {
  checkInt: `
function checkInt(value, rule) {
  if (value >= -9007199254740991 && value <= 9007199254740991) return value;
  throw new RangeError(\`\${rule}: integer overflow: about \${value} is beyond 2^53 - 1\`);
}`,
  checkFloat: `
function checkFloat(value, rule) {
  if (Number.isFinite(value)) return value;
  throw new RangeError(\`\${rule}: a float result is \${value}\`);
}`,
  divisor: `
function divisor(value, rule) {
  if (value !== 0) return value;
  throw new RangeError(\`\${rule}: division by zero\`);
}`,
  modulo: `
function modulo(a, b) {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
}`,
  floorDivide: `
function floorDivide(a, b) {
  return Math.floor(a / b) + 0;
}`,
  greatestDivisor: `
function greatestDivisor(a, b) {
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
}`,
  power: `
function power(base, exponent) {
  const large = Math.abs(base) > 1 && exponent > 64;
  return large ? Infinity : Number(BigInt(base) ** BigInt(exponent > 64 ? 2 + (exponent % 2) : exponent));
}`,
  shift: `
function shift(value, bits) {
  return Math.floor(value * 2 ** Math.max(-64, Math.min(64, bits))) + 0;
}`,
};

const ARRAYS = {
  resize: `
function resize(array, length) {
  if (Array.isArray(array)) return Object.assign(array, { length });
  const larger = new array.constructor(length);
  larger.set(array);
  return larger;
}`,
  lengthFor: `
function lengthFor(array, index) {
  return Math.min(Math.max(2 * array.length, index + 1, 16), 2 ** 30);
}`,
  slotsFor: `
function slotsFor(count) {
  return 2 ** Math.ceil(Math.log2(Math.max(2 * count, 16)));
}`,
  hash: `
function hash(seed, key) {
  const low = (Math.imul(seed ^ key, 0x9e3779b1) + ((key / 2 ** 32) | 0)) | 0;
  const mixed = Math.imul(low ^ (low >>> 15), 0x85ebca6b);
  return mixed ^ (mixed >>> 13);
}`,
  spill: `
// Keeps an integer that does not fit its cell in a side array. The cell then holds 2^30.
function spill(side, slot, value) {
  if ((value & 0x3fffffff) === value) return value;
  side[slot] = value;
  return 0x40000000;
}`,
  unspill: `
function unspill(side, slot, value) {
  return value === 0x40000000 ? side[slot] : value;
}`,
};

const TABLES = {
  freeRow: `
// The next row that is unused, or was removed and is too young for any running loop to hold it.
// Gives 0 when a lap of the table found too few. Row 0 itself ends every chain.
function freeRow(table, pinned) {
  const { born } = table;
  for (;;) {
    while (table.cursor < born.length) {
      const row = table.cursor++;
      if (born[row] === 0 || -born[row] > pinned) {
        table.found++;
        return row;
      }
    }
    if (2 * table.found < born.length) return 0;
    table.cursor = 1;
    table.found = 0;
  }
}`,
  createIndex: `
function createIndex(rows, slots, hashed) {
  const column = (length) => new Int32Array(length);
  return { first: column(slots), next: column(rows), previous: column(rows), hashes: column(hashed ? rows : 0) };
}`,
  growIndex: `
function growIndex(index, rows) {
  index.next = resize(index.next, rows);
  index.previous = resize(index.previous, rows);
  if (index.hashes.length === 0) return;
  index.hashes = resize(index.hashes, rows);
  const first = new Int32Array(slotsFor(rows));
  const mask = first.length - 1;
  for (const row of index.first) {
    if (row === 0) continue;
    let slot = index.hashes[row] & mask;
    while (first[slot] !== 0) slot = (slot + 1) & mask;
    first[slot] = row;
  }
  index.first = first;
}`,
  linkRow: `
function linkRow({ first, next, previous }, slot, row) {
  next[row] = first[slot];
  previous[row] = 0;
  previous[first[slot]] = row;
  first[slot] = row;
}`,
  unlinkRow: `
// The row keeps its own links, for a loop that stands on it and for undoing.
function unlinkRow({ first, next, previous }, slot, row) {
  previous[next[row]] = previous[row];
  if (previous[row] === 0) first[slot] = next[row];
  else next[previous[row]] = next[row];
}`,
  relinkRow: `
function relinkRow({ first, next, previous }, slot, row) {
  previous[next[row]] = row;
  if (previous[row] === 0) first[slot] = row;
  else next[previous[row]] = row;
}`,
  unlinkHashedRow: `
function unlinkHashedRow(index, row) {
  const { first, hashes } = index;
  const mask = first.length - 1;
  let slot = hashes[row] & mask;
  if (index.previous[row] !== 0) return unlinkRow(index, slot, row);
  while (first[slot] !== row) slot = (slot + 1) & mask;
  unlinkRow(index, slot, row);
  if (first[slot] !== 0) return;
  // Close the gap, so that probing can stop at the first empty slot.
  for (let at = (slot + 1) & mask; first[at] !== 0; at = (at + 1) & mask) {
    if (((at - hashes[first[at]]) & mask) < ((at - slot) & mask)) continue;
    first[slot] = first[at];
    first[at] = 0;
    slot = at;
  }
}`,
  liveRows: `
function liveRows({ born }) {
  const rows = [];
  for (let row = 1; row < born.length; row++) if (born[row] > 0) rows.push(row);
  return rows.sort((a, b) => born[a] - born[b]);
}`,
};

const CONTROL = {
  runOnHeap: `
// Runs a generator that yields the calls it makes, keeping the callers on the heap.
function runOnHeap(frame) {
  const callers = [];
  for (let result; ; ) {
    const { done, value } = frame.next(result);
    if (done && callers.length === 0) return value;
    if (done) result = value;
    else if (callers.push(frame) > ${HEAP_DEPTH}) throw new RangeError('rules are nested more than ${HEAP_DEPTH} deep');
    frame = done ? callers.pop() : value;
  }
}`,
  reserveTrail: `
function reserveTrail(s, count) {
  const top = s.trailTop;
  s.trailTop = top + count;
  if (s.trailTop > s.trail.length) s.trail = resize(s.trail, 2 * s.trailTop);
  return top;
}`,
  closeMark: `
function closeMark(s, mark, method) {
  if (!mark || s.marks[mark.depth] !== mark) {
    throw new RangeError(\`\${method}: the mark is stale (rolled back or committed) or foreign\`);
  }
  while (s.marks.pop() !== mark);
}`,
};

const HELPERS = { ...VALUES, ...ARITHMETIC, ...ARRAYS, ...TABLES, ...CONTROL };

export type Helper = keyof typeof HELPERS;

export const HELPER_NAMES = Object.keys(HELPERS) as Helper[];

/** The definitions of these helpers and of those they use. */
export function defineHelpers(used: ReadonlySet<Helper>): string[] {
  const needed = new Set(used);
  for (const name of needed) {
    for (const other of HELPER_NAMES) {
      if (new RegExp(`[^.\\w]${other}[()]`).test(HELPERS[name])) needed.add(other);
    }
  }
  return HELPER_NAMES.filter((name) => needed.has(name)).flatMap((name) =>
    HELPERS[name].split('\n'),
  );
}
