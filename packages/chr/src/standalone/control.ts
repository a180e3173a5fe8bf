import { resize } from './arrays.js';

type Frame = Generator<Frame, unknown, unknown>;

/** Runs a generator that yields the calls it makes, keeping the callers on the heap. */
export function runOnHeap(start: Frame): unknown {
  const callers: Frame[] = [];
  let frame = start;
  for (let result: unknown; ; ) {
    const step = frame.next(result);
    if (!step.done) {
      if (callers.push(frame) > 4000000)
        throw new RangeError('rules are nested more than 4000000 deep');
      frame = step.value;
    } else if (callers.length === 0) return step.value;
    else {
      result = step.value;
      frame = callers.pop() as Frame;
    }
  }
}

interface Mark {
  readonly depth: number;
  readonly top: number;
}

/** Open marks, and what was overwritten since the first: numbers on the trail, objects held. */
interface State {
  readonly marks: Mark[];
  trail: Int32Array | Float64Array;
  trailTop: number;
  held: unknown[];
}

/** Makes room for an entry, and gives its place. */
export function reserveTrail(s: State, count: number): number {
  const top = s.trailTop;
  s.trailTop = top + count;
  if (s.trailTop > s.trail.length) s.trail = resize(s.trail, 2 * s.trailTop + 32);
  return top;
}

export function checkpoint(s: State): Mark {
  const mark = { depth: s.marks.length, top: s.trailTop };
  s.marks.push(mark);
  return mark;
}

export function closeMark(s: State, mark: Mark | undefined, method: string): void {
  if (!mark || s.marks[mark.depth] !== mark) {
    throw new RangeError(`${method}: the mark is closed, or is another object's`);
  }
  while (s.marks.pop() !== mark);
}

export function commit(s: State, mark: Mark): void {
  closeMark(s, mark, 'commit');
  if (s.marks.length > 0) return;
  s.trailTop = 0;
  if (s.held.length > 0) s.held = [];
}
