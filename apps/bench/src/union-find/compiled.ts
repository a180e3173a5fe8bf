import { readFileSync } from 'node:fs';
import { compile } from '@equiv/chr';
import { PlainUnionFind } from '@equiv/examples/race';
import { type Driver, driver } from './workloads.js';

export const baseline = driver({
  name: 'hand-written',
  create: (n) => new PlainUnionFind(n),
  union: (sets, x, y) => sets.union(x, y),
  find: (sets, x) => sets.find(x),
});

/** The text of one of the paper's algorithms, as @equiv/union-find ships it. */
export function classicRules(name: 'naive' | 'rank'): string {
  return readFileSync(
    new URL(import.meta.resolve(`@equiv/union-find/rules/classic/${name}.chr`)),
    'utf8',
  );
}

export function benchRules(name: string): string {
  return readFileSync(new URL(`../../rules/${name}.chr`, import.meta.url), 'utf8');
}

/** The `createSolver` that a user would get from `equiv chr compile`. */
export async function compileDirect<T>(
  text: string,
): Promise<(options?: { capacity: number }) => T> {
  const { code } = compile(text, { emitter: 'direct' });
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).createSolver;
}

export interface Forest {
  make(x: number): void;
  union(x: number, y: number): void;
  find(x: number): number;
}

function forestDriver(name: string, createForest: (n: number) => Forest): Driver<Forest> {
  return {
    name,
    create(n) {
      const sets = createForest(n);
      for (let x = 0; x < n; x++) sets.make(x);
      return sets;
    },
    union: (sets, x, y) => sets.union(x, y),
    find: (sets, x) => sets.find(x),
  };
}

/** Drives a solver with `make`, `union` and `find`, through calls that no other solver shares. */
export function solverDriver(name: string, createForest: (n: number) => Forest): Driver<unknown> {
  return new Function(`// ${name}\nreturn ${forestDriver}`)()(name, createForest);
}
