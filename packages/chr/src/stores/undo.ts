// Without the runtime: the trail of a module with `undo`. Changes are logged only while a mark is open.
import {
  array,
  assign,
  declare,
  field,
  item,
  literal,
  local,
  op,
  perform,
  SUCCEED,
  support,
  when,
} from '../ir/build.js';
import type { Block, Expression, Expressions, Local } from '../ir/ir.js';
import { STATE, type Unit } from '../ir/unit.js';
import { newArray } from './space.js';

const TRAIL = field(STATE, 'trail');
const TOP = field(STATE, 'trailTop');

export const IS_MARKED = op('>', field(field(STATE, 'marks'), 'length'), 0);

/** A kind of entry: `width` numbers, and the code that takes them back. */
interface Entry {
  readonly width: number;
  readonly needsFloats: boolean;
  restore(saved: Expressions): Block;
}

const at = (top: Local, i: number): Expression => item(TRAIL, i === 0 ? top : op('+', top, i));

export class UndoLog {
  readonly #entries: Entry[] = [];

  /** Declares a kind of entry, and gives the code that pushes one. All are declared before any is pushed. */
  declare(entry: Entry): (values: Expressions) => Block {
    const code = this.#entries.push(entry) - 1;
    return (values) => {
      // With one kind of entry there is no need to say which it is.
      const all = this.#entries.length > 1 ? [...values, literal(code)] : values;
      const top = local('top');
      return [
        declare(top, support('reserveTrail', STATE, all.length)),
        ...all.map((value, i) => assign(at(top, i), value)),
      ];
    };
  }

  /** Adds the fields that undoing needs, and gives the procedure that rolls back to a mark. */
  rollback(unit: Unit): Local {
    const entries = this.#entries;
    unit.fields.set('marks', array([]));
    unit.fields.set(
      'trail',
      newArray(entries.some(({ needsFloats }) => needsFloats) ? 'Float64Array' : 'Int32Array', 0),
    );
    unit.fields.set('trailTop', literal(0));
    unit.fields.set('held', array([]));
    return unit.define(unit.name('rollback'), () => {
      const [mark, code] = [local('mark'), local('code')];
      const tagged = entries.length > 1;
      const steps = entries.map(({ width, restore }): Block => {
        const top = local('top');
        const saved = Array.from({ length: width }, (_, i) => at(top, i));
        return [
          declare(top, op('-', TOP, width + Number(tagged))),
          assign(TOP, top),
          ...restore(saved),
        ];
      });
      const step = steps.reduceRight(
        (others, own, i) => (i === steps.length - 1 ? own : when(op('===', code, i), own, others)),
        [],
      );
      const body: Block = [
        ...(tagged ? [declare(code, item(TRAIL, op('-', TOP, 1)))] : []),
        ...step,
      ];
      return {
        parameters: [mark],
        body: [
          perform(support('closeMark', STATE, mark, 'rollback')),
          {
            kind: 'loop',
            label: { hint: 'entries' },
            test: op('>', TOP, field(mark, 'top')),
            body,
          },
          SUCCEED,
        ],
      };
    });
  }
}
