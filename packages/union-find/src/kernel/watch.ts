// Finds out whether a user's function changes its arguments, and takes the changes back.

/** The search ends after this many objects, nearest first: a value may lead to a whole syntax tree. */
const MOST_WATCHED = 256;

/** What an object holds, with the keys and values of a `Map` or a record side by side. */
function contents(object: object): unknown[] {
  if (Array.isArray(object) || object instanceof Set) return [...object];
  const parts: unknown[] = [];
  if (object instanceof Date) parts.push(object.getTime());
  else if (object instanceof Map) for (const [key, value] of object) parts.push(key, value);
  else for (const name of Object.keys(object)) parts.push(name, Reflect.get(object, name));
  return parts;
}

function refill(object: object, parts: readonly unknown[]): void {
  if (Array.isArray(object)) Object.assign(object, parts, { length: parts.length });
  else if (object instanceof Date) object.setTime(parts[0] as number);
  else if (object instanceof Set) {
    object.clear();
    for (const part of parts) object.add(part);
  } else if (object instanceof Map) {
    object.clear();
    for (let i = 0; i < parts.length; i += 2) object.set(parts[i], parts[i + 1]);
  } else {
    for (const name of Object.keys(object)) Reflect.deleteProperty(object, name);
    for (let i = 0; i < parts.length; i += 2) Reflect.set(object, parts[i] as string, parts[i + 1]);
  }
}

/** Notes what the values hold. The function that it gives restores that, and tells whether it had to. */
export function watch(values: readonly unknown[]): () => boolean {
  const noted = new Map<object, unknown[]>();
  const note = (parts: readonly unknown[]): void => {
    for (let i = 0; i < parts.length && noted.size < MOST_WATCHED; i++) {
      const part = parts[i];
      if (typeof part === 'object' && part && !noted.has(part)) noted.set(part, contents(part));
    }
  };
  note(values);
  for (const parts of noted.values()) note(parts);
  return () => {
    let changed = false;
    for (const [object, before] of noted) {
      const now = contents(object);
      if (now.length === before.length && now.every((part, i) => Object.is(part, before[i])))
        continue;
      refill(object, before);
      changed = true;
    }
    return changed;
  };
}
