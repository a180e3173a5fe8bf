// What the reader asks of the program that it is reading.

import { atom, compound, integer, list, parseTerm, type Span, type Term } from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import type { Source } from '../program.js';
import { PrologError } from '../runtime/solver/errors.js';
import { argumentsOf, listParts, splitIndicator } from '../syntax.js';
import { folderOf, pathOf } from './files.js';
import { type LoadTime, Overrun, RESULT } from './load-time.js';
import type { Modules, Sentence } from './modules.js';

const result: Term = { kind: 'variable', name: RESULT };
/** Search paths may be given through other aliases, to this depth. */
const DEEPEST_ALIAS = 8;

/** A copy in which every part has the place of the sentence that it was made from. */
function placed(root: Term, span: Span): Term {
  const copies: Term[] = [];
  const pending: [readonly Term[], Term[]][] = [[[root], copies]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    for (const term of next[0]) {
      const args: Term[] = [];
      next[1].push(term.kind === 'compound' ? { ...term, args, span } : { ...term, span });
      pending.push([argumentsOf(term), args]);
    }
  }
  return copies[0];
}

/** What `prolog_load_context/2` gives. */
export function loadContext({ name }: Source, module: string): Readonly<Record<string, string>> {
  return { module, file: name, source: name, directory: folderOf(name), dialect: 'equiv' };
}

export class Hooks {
  /** After one overrun the program is refused, and more would only keep the user waiting. */
  #stopped = false;

  constructor(
    private readonly loadTime: LoadTime,
    private readonly modules: Modules,
    private readonly reporter: Reporter,
  ) {}

  /** What `term_expansion` and `goal_expansion` make of a sentence, if they change it. */
  expand(sentence: Sentence): Term[] | undefined {
    const { term, module } = sentence;
    const hooks = ['term_expansion', 'goal_expansion'].map((name) =>
      this.#hooks(module, [`${name}/4`, `${name}/2`]),
    );
    if (hooks.flat().length === 0 || term.kind === 'variable') return undefined;
    const goal = compound('$expand', [...hooks.map((some) => list(some)), term, result]);
    const terms = this.#solve(sentence, goal, 'the expansion of this');
    return terms && listParts(placed(terms, term.span ?? { start: 0, end: 0 })).items;
  }

  /** The folders that `file_search_path` and `library_directory` give for an alias. */
  folders(at: Sentence, alias: string, depth = 0): string[] {
    const { user } = this.modules;
    const folder = parseTerm('Folder');
    const goals = [
      ...(alias === 'library' && user.ownerOf('library_directory/1')
        ? [compound('library_directory', [folder])]
        : []),
      ...(user.ownerOf('file_search_path/2')
        ? [compound('file_search_path', [atom(alias), folder])]
        : []),
    ];
    return goals.flatMap((goal) => {
      const all = compound('findall', [folder, compound(':', [atom(user.name), goal]), result]);
      return listParts(this.#solve(at, all, 'the search for this') ?? list([])).items.flatMap(
        (found) => {
          const [inner, ...more] = argumentsOf(found);
          if (found.kind !== 'compound' || more.length > 0) return pathOf(found) ?? [];
          const outer =
            depth < DEEPEST_ALIAS && found.name !== alias
              ? this.folders(at, found.name, depth + 1)
              : [];
          return outer.map((path) => `${path}/${pathOf(inner)}`);
        },
      );
    });
  }

  /** Whether the condition of an `:- if` holds, or `undefined` if it throws. */
  holds(condition: Sentence): boolean | undefined {
    const goal = compound(':', [atom(condition.module), condition.term]);
    const caught = compound('catch', [goal, parseTerm('_'), compound('=', [result, integer(0)])]);
    const found = this.#solve(condition, caught, 'this condition');
    return found?.kind === 'integer' ? undefined : found !== undefined;
  }

  /** The module's own hooks and then those of `user`, each as `Name/Arity`. */
  #hooks(module: string, ids: readonly string[]): Term[] {
    const found = new Map<string, Term>();
    for (const from of [this.modules.get(module), this.modules.user]) {
      for (const id of ids) {
        const owner = from.ownerOf(id);
        if (!owner) continue;
        const [name, arity] = splitIndicator(id);
        const own = this.loadTime.nameOf(owner, name);
        found.set(`${own}/${arity}`, compound('/', [atom(own), integer(arity)]));
      }
    }
    return [...found.values()];
  }

  #solve({ source, term, module }: Sentence, goal: Term, subject: string): Term | undefined {
    try {
      return this.#stopped ? undefined : this.loadTime.solve(goal, loadContext(source, module));
    } catch (error) {
      if (error instanceof Overrun) {
        this.#stopped = true;
        this.reporter.add('endless-expansion', source, term, `${subject} ${error.message}`);
      } else if (error instanceof PrologError) {
        this.reporter.add('failed-expansion', source, term, `${subject} threw: ${error.message}`);
      } else throw error;
      return undefined;
    }
  }
}
