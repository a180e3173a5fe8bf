/** What the browser would not store, since storage is full or off. It lasts until a reload. */
const unstored = new Map<string, string>();

/** The object under a key, or an empty one if it is missing or damaged. */
export function read(key: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(unstored.get(key) ?? localStorage.getItem(key) ?? '{}'));
  } catch {
    return {};
  }
}

/** Stores an object, and tells whether it will outlast a reload. */
export function write(key: string, value: object): boolean {
  return store(key, JSON.stringify(value));
}

function store(key: string, text: string): boolean {
  try {
    localStorage.setItem(key, text);
    unstored.delete(key);
    return true;
  } catch {
    unstored.set(key, text);
    return false;
  }
}

/** Removes an entry, and gives its room to those that had none. */
export function remove(key: string): void {
  unstored.delete(key);
  try {
    localStorage.removeItem(key);
  } catch {
    // Storage is off, so it holds nothing to remove.
  }
  for (const [waiting, text] of unstored) store(waiting, text);
}

/** The keys that begin with `prefix`. */
export function keys(prefix: string): string[] {
  const all = new Set(unstored.keys());
  try {
    for (let i = 0; i < localStorage.length; i++) all.add(localStorage.key(i) as string);
  } catch {
    // Storage is off.
  }
  return [...all].filter((key) => key.startsWith(prefix));
}

/** Whether a reload would lose something under a key that begins with `prefix`. */
export function atRisk(prefix: string): boolean {
  return [...unstored.keys()].some((key) => key.startsWith(prefix));
}
