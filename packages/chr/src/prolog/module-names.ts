/** The name of a module's predicate or constraint where its plain name would clash. */
export function privateName(module: string, name: string): string {
  return `${module}:${name}`;
}

/** The module whose names are the built-ins', whatever the program defines. */
export const SYSTEM = 'system';

/**
 * What names mean in each module. All predicates and constraints have one namespace, in which those
 * that would clash have a {@link privateName}.
 */
export class ModuleNames {
  /** Whether any name means two things. If not, `Module:Goal` is `Goal`. */
  differ = false;
  /** The module of the main file, in which a goal without a prefix runs. */
  main = 'user';
  /** By module and then `name/arity`. */
  readonly #meanings = new Map<string, Map<string, string>>();
  readonly #origins = new Map<string, { readonly module: string; readonly name: string }>();
  /** By `name/arity`, for what the program defines: as in meta.ts, or '' for a predicate of plain data. */
  readonly #kinds = new Map<string, string>();

  /** In `module`, `name/arity` is that of `owner`. */
  add(module: string, name: string, arity: number, owner: string): void {
    const meanings = this.#meanings.get(module) ?? new Map<string, string>();
    this.#meanings.set(module, meanings.set(`${name}/${arity}`, privateName(owner, name)));
    this.#origins.set(privateName(owner, name), { module: owner, name });
    this.differ = true;
  }

  declareMeta(name: string, arity: number, kinds: string): void {
    this.#kinds.set(`${name}/${arity}`, kinds);
  }

  nameIn(module: string, name: string, arity: number): string {
    return this.#meanings.get(module)?.get(`${name}/${arity}`) ?? name;
  }

  /** Whether some name has another meaning in this module than in a query. */
  renamesIn(module: string): boolean {
    return this.#meanings.has(module);
  }

  /** Where a private name comes from. */
  origin(name: string): { readonly module: string; readonly name: string } | undefined {
    return this.differ ? this.#origins.get(name) : undefined;
  }

  /** @param provided those of the built-in that is written alike */
  metaArguments(name: string, arity: number, provided: string | undefined): string | undefined {
    return this.#kinds.get(`${name}/${arity}`) ?? provided;
  }
}
