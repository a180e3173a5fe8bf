import { compound, nameSharedParts, type Term, variable } from '@equiv/terms';
import { type Substitution, substitute, type VariableKey, variablesOf } from '@equiv/unify';

/** A unifier in a form that can be printed. */
export interface Answer {
  readonly bindings: readonly (readonly [name: string, value: Term])[];
  readonly instance: Term;
  /** Whether shared parts go by name, so that values mention variables with bindings. */
  readonly shared: boolean;
}

/** Names each `_` that shows in the answer, and drops the bindings of the others. */
function nameAnonymous(bindings: Substitution, instance: Term): Answer {
  const shown = variablesOf(compound('', [instance, ...bindings.values()]));
  const names = new Map<VariableKey, string>();
  let count = 0;
  for (const key of shown.keys()) {
    if (typeof key === 'string') continue;
    do count++;
    while (shown.has(`_G${count}`) || bindings.has(`_G${count}`));
    names.set(key, `_G${count}`);
  }
  const named = [...bindings].flatMap(([key, value]) => {
    const name = typeof key === 'string' ? key : names.get(key);
    return name === undefined ? [] : [[name, value] as const];
  });
  return rename({ bindings: named, instance, shared: false }, names);
}

/** Renames variables in all the values at once, which keeps what they share. */
function rename(answer: Answer, names: ReadonlyMap<VariableKey, string>): Answer {
  const renaming = new Map(Array.from(names, ([key, name]) => [key, variable(name)]));
  const all = substitute(compound('', termsOf(answer)), renaming);
  const [instance, ...values] = all.kind === 'compound' ? all.args : [];
  return { ...answer, instance, bindings: answer.bindings.map(([name], i) => [name, values[i]]) };
}

function termsOf({ instance, bindings }: Answer): Term[] {
  return [instance, ...bindings.map(([, value]) => value)];
}

/** Names shared parts if they are too large to write out, by the user's variables if it can. */
function nameShared(answer: Answer, limit: number): Answer {
  // The bound variables come along so that no part takes one of their names.
  const taken = answer.bindings.map(([name]) => variable(name));
  const { terms, parts } = nameSharedParts([...termsOf(answer), ...taken], limit);
  if (parts.length === 0) return answer;

  const unclaimed = new Map(parts.map(([{ name }, part]) => [name, part]));
  const names = new Map<string, string>();
  const bindings = answer.bindings.map(([name], i): [string, Term] => {
    const value = terms[i + 1];
    const part = value.kind === 'variable' && unclaimed.get(value.name);
    if (!part) return [name, value];
    unclaimed.delete(value.name);
    names.set(value.name, name);
    return [name, part];
  });
  return rename({ bindings: [...bindings, ...unclaimed], instance: terms[0], shared: true }, names);
}

/** @param limit How many nodes writing out shared parts may add. */
export function prepareAnswer(left: Term, bindings: Substitution, limit: number): Answer {
  return nameShared(nameAnonymous(bindings, substitute(left, bindings)), limit);
}
