import { readdirSync, readFileSync } from 'node:fs';

const folder = new URL('../../../../examples/chr/', import.meta.url);

/** Each example program, with the queries that its header suggests. */
export const examples = readdirSync(folder)
  .filter((name) => name.endsWith('.chr'))
  .map((name) => {
    const text = readFileSync(new URL(name, folder), 'utf8');
    return { name, text, goals: [...text.matchAll(/^% \?- (.*)/gm)].map((found) => found[1]) };
  });
