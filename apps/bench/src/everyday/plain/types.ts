/** A type. A variable has no name; `link` is what it was bound to, or else the number it goes by. */
export interface Type {
  readonly name: string | undefined;
  readonly args: readonly Type[];
  link: Type | number | undefined;
}

function top(type: Type): Type {
  if (type.link === undefined) return type;
  type.link = top(type.link as Type);
  return type.link;
}

function occurs(variable: Type, within: Type): boolean {
  const type = top(within);
  if (type.name !== undefined) for (const arg of type.args) if (occurs(variable, arg)) return true;
  return type === variable;
}

function unify(left: Type, right: Type): boolean {
  const a = top(left);
  const b = top(right);
  if (a === b) return true;
  if (a.name === undefined) {
    if (occurs(a, b)) return false;
    a.link = b;
    return true;
  }
  if (b.name === undefined) return unify(b, a);
  if (a.name !== b.name || a.args.length !== b.args.length) return false;
  for (let i = 0; i < a.args.length; i++) if (!unify(a.args[i], b.args[i])) return false;
  return true;
}

function resolve(start: Type): Type {
  const type = top(start);
  if (type.name === undefined || type.args.length === 0) return type;
  return { name: type.name, args: type.args.map(resolve), link: undefined };
}

export const NO_ARGS: readonly Type[] = [];

/** A type checker's unifier, on mutable variables. */
export const plainTypes = {
  fresh: (): Type => ({ name: undefined, args: NO_ARGS, link: undefined }),
  unify,
  resolve,
};
