import { compare } from '../harness.js';
import { benchRules, compileDirect } from './compiled.js';

const OPCODES = ['add', 'sub', 'jump', 'zero', 'halt'] as const;
type Instruction = readonly [(typeof OPCODES)[number], number, number];

/** Adds the numbers from register 0 down to 1 into register 2. Register 1 holds 1. */
const SUM: readonly Instruction[] = [
  ['zero', 0, 4],
  ['add', 2, 0],
  ['sub', 0, 1],
  ['jump', 0, 0],
  ['halt', 0, 0],
];

function interpret(program: readonly Instruction[], start: readonly number[]): number[] {
  const code = Int32Array.from(program.flatMap(([op, a, b]) => [OPCODES.indexOf(op), a, b]));
  const registers = Float64Array.from(start);
  for (let at = 0; ; ) {
    const a = code[3 * at + 1];
    const b = code[3 * at + 2];
    switch (code[3 * at++]) {
      case 0:
        registers[a] += registers[b];
        break;
      case 1:
        registers[a] -= registers[b];
        break;
      case 2:
        at = a;
        break;
      case 3:
        if (registers[a] === 0) at = b;
        break;
      default:
        return [...registers];
    }
  }
}

interface Machine {
  code(at: number, ...instruction: Instruction): void;
  register(index: number, value: number): void;
  run(at: number): void;
  $store(name: 'register'): [number, number][];
}

export async function compareMachines(): Promise<void> {
  const createMachine = await compileDirect<Machine>(benchRules('machine'));
  const start = [5e6, 1, 0];
  function byRules(): number[] {
    const machine = createMachine();
    for (const [at, instruction] of SUM.entries()) machine.code(at, ...instruction);
    for (const [index, value] of start.entries()) machine.register(index, value);
    machine.run(0);
    return machine.$store('register').map(([, value]) => value);
  }
  await compare('A register machine, 2 * 10^7 instructions', [
    { name: 'hand-written loop', run: () => interpret(SUM, start) },
    { name: 'rules', run: byRules },
  ]);
}
