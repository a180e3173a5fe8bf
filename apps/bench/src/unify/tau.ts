import { createRequire } from 'node:module';
import type { Term } from '@equiv/terms';

interface TauProlog {
  readonly type: {
    readonly Var: new (name: string) => object;
    readonly Num: new (value: number, isFloat: boolean) => object;
    readonly Term: new (name: string, args: object[]) => object;
  };
  unify(left: object, right: object, occursCheck: boolean): object | null;
}

export const tau = createRequire(import.meta.url)('tau-prolog') as TauProlog;

export function toTau(term: Term): object {
  if (term.kind === 'variable') return new tau.type.Var(term.name);
  if (term.kind === 'integer') return new tau.type.Num(Number(term.value), false);
  if (term.kind === 'atom') return new tau.type.Term(term.name, []);
  if (term.kind === 'compound') return new tau.type.Term(term.name, term.args.map(toTau));
  throw new TypeError(`toTau: the benchmark has no ${term.kind} terms`);
}
