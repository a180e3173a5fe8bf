import type { Constraint } from '../../../program.js';
import { type Procedure, statementsOf } from '../ir.js';
import type { Recursion } from '../passes/recursion.js';
import type { Unit } from '../passes/tail-calls.js';
import type { Context } from './context.js';
import { STACK_DEPTH } from './helpers.js';
import { type Names, upperWord } from './names.js';
import { type Linkage, StatementPrinter } from './statements.js';
import type { Stores } from './stores.js';
import { braces, comment, type Lines } from './text.js';

/** Assigns all at once, saving first each value that an earlier assignment would overwrite. */
function assign(targets: readonly string[], values: readonly string[], names: Names): Lines {
  const moves = values
    .map((value, i) => ({ target: targets[i], value }))
    .filter(({ target, value }) => target !== value);
  const saves: string[] = [];
  for (const [i, move] of moves.entries()) {
    if (!moves.slice(0, i).some(({ target }) => target === move.value)) continue;
    const copy = names.fresh(`Old${move.value}`);
    saves.push(`const ${copy} = ${move.value};`);
    move.value = copy;
  }
  return [...saves, ...moves.map(({ target, value }) => `${target} = ${value};`)];
}

/**
 * Prints a function for each unit. A recursive unit also gets a twin, a generator that yields its
 * calls, to which it hands over once the stack is deep.
 */
export class FunctionPrinter {
  readonly #unitOf = new Map<Constraint, Unit>();
  readonly #names = new Map<Unit, { plain: string; twin: string }>();

  constructor(
    private readonly units: readonly Unit[],
    private readonly recursion: Recursion,
    private readonly context: Context,
    private readonly stores: Stores,
  ) {
    for (const unit of units) {
      const words = unit.map(({ constraint }) => context.word(constraint));
      const plain =
        unit.length === 1 ? words[0] : context.names.fresh(`${words.slice(0, 3).join('_')}_loop`);
      this.#names.set(unit, {
        plain,
        twin: this.#recurses(unit) ? context.names.fresh(`${plain}_deep`) : '',
      });
      for (const { constraint } of unit) this.#unitOf.set(constraint, unit);
    }
  }

  functions(): Lines {
    return this.units.flatMap((unit) => [
      ...(unit.length > 1 ? unit.flatMap((p) => this.#entry(p)) : []),
      ...this.#define(unit, false),
    ]);
  }

  twins(): Lines {
    return this.units
      .filter((unit) => this.#recurses(unit))
      .flatMap((unit) => this.#define(unit, true));
  }

  #recurses([{ constraint }]: Unit): boolean {
    return this.recursion.has(constraint);
  }

  /** A call of the function, or the twin, of the unit that holds `callee`. */
  #invoke(callee: Constraint, args: readonly string[], twin: boolean, depth?: string): string {
    const unit = this.#unitOf.get(callee) ?? [];
    const entry =
      unit.length > 1 ? [unit.findIndex(({ constraint }) => constraint === callee)] : [];
    const padding = Array.from({ length: this.#width(unit) - args.length }, () => '0');
    const all = ['s', ...entry, ...args, ...padding, ...(depth ? [depth] : [])];
    return `${this.#names.get(unit)?.[twin ? 'twin' : 'plain']}(${all.join(', ')})`;
  }

  #width(unit: Unit): number {
    return Math.max(...unit.map(({ parameters }) => parameters.length));
  }

  /** The function by which others enter a shared loop at one procedure. */
  #entry({ constraint, parameters }: Procedure): Lines {
    const args = parameters.map((_, i) => `arg${i + 1}`);
    const signature = `function ${this.context.word(constraint)}(${['s', ...args].join(', ')})`;
    return [
      '',
      ...comment(constraint.id),
      ...braces(signature, [`return ${this.#invoke(constraint, args, false)};`]),
    ];
  }

  #linkage(unit: Unit, parameters: readonly string[], twin: boolean): Linkage {
    return {
      call: (callee, args) => {
        if (!this.recursion.get(unit[0].constraint)?.has(callee))
          return `${this.context.word(callee)}(${['s', ...args].join(', ')})`;
        return twin
          ? `yield ${this.#invoke(callee, args, true)}`
          : this.#invoke(callee, args, false, 'depth + 1');
      },
      jump: (callee, args, names) => [
        ...assign(parameters, args, names),
        ...(unit.length > 1
          ? [`at = ${unit.findIndex(({ constraint }) => constraint === callee)};`]
          : []),
        'continue loop;',
      ],
    };
  }

  #define(unit: Unit, twin: boolean): Lines {
    const { context, stores } = this;
    const names = context.names.inner();
    const name = ({ parameters }: Procedure, scope: Names): string[] =>
      parameters.map(({ hint }) => scope.fresh(upperWord(hint)));
    const shared = unit.length > 1;
    const parameters = shared
      ? Array.from({ length: this.#width(unit) }, (_, i) => `arg${i + 1}`)
      : name(unit[0], names);
    const linkage = this.#linkage(unit, parameters, twin);

    const bodies = unit.map((procedure) => {
      const scope = names.inner();
      const own = shared ? name(procedure, scope) : parameters;
      const loops = [...statementsOf(procedure.body)].some(({ kind }) => kind === 'jump');
      const last = procedure.body.at(-1)?.kind;
      const lines = [
        ...(shared ? own.map((variable, i) => `const ${variable} = ${parameters[i]};`) : []),
        ...new StatementPrinter(procedure, own, scope, context, stores, linkage).print(),
        ...(loops && (last === 'add' || last === 'storeActive') ? ['return;'] : []),
      ];
      return { lines, loops, id: procedure.constraint.id };
    });
    const cases = bodies.flatMap(({ lines, id }, i) => [
      ...comment(id),
      ...braces(`case ${i}:`, lines),
    ]);
    const step = shared ? braces('switch (at)', cases) : bodies[0].lines;
    const body = bodies[0].loops ? braces('loop: for (;;)', step) : step;

    const { plain, twin: twinName } = this.#names.get(unit) ?? {};
    const list = ['s', ...(shared ? ['at'] : []), ...parameters].join(', ');
    const title = ['', ...(shared ? [] : comment(unit[0].constraint.id))];
    if (twin) return [...title, ...braces(`function* ${twinName}(${list})`, body)];
    if (!twinName) return [...title, ...braces(`function ${plain}(${list})`, body)];
    const handOver = `if (depth > ${STACK_DEPTH}) return ${context.call('runOnHeap', `${twinName}(${list})`)};`;
    return [...title, ...braces(`function ${plain}(${list}, depth = 0)`, [handOver, ...body])];
  }
}
