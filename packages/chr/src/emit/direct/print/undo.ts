import type { Context } from './context.js';
import type { Trail } from './store.js';
import { braces, type Lines } from './text.js';

/** The state that undoing needs. Changes are logged only while a mark is open. */
export function undoFields({ undoers }: Trail): Lines {
  const array = undoers.some(({ needsFloats }) => needsFloats) ? 'Float64Array' : 'Int32Array';
  return [
    '// Open marks, and what was overwritten since the first: numbers on the trail, objects held.',
    'marks: [],',
    `trail: new ${array}(0),`,
    'trailTop: 0,',
    'held: [],',
  ];
}

export function undoFunctions({ undoers }: Trail, context: Context): Lines {
  const steps = undoers.map(({ name, width }) => `${name}(s, (s.trailTop -= ${width}));`);
  const cases = steps.map((step, i) => `case ${i}: ${step} break;`);
  return [
    '',
    ...braces('function checkpoint(s)', [
      'const mark = { depth: s.marks.length, top: s.trailTop };',
      's.marks.push(mark);',
      'return mark;',
    ]),
    '',
    ...braces('function rollback(s, mark)', [
      `${context.call('closeMark', 's', 'mark', "'rollback'")};`,
      ...braces(
        'while (s.trailTop > mark.top)',
        steps.length > 1 ? braces('switch (s.trail[--s.trailTop])', cases) : steps,
      ),
    ]),
    '',
    ...braces('function commit(s, mark)', [
      `${context.call('closeMark', 's', 'mark', "'commit'")};`,
      'if (s.marks.length > 0) return;',
      's.trailTop = 0;',
      'if (s.held.length > 0) s.held = [];',
    ]),
  ];
}
