import { extractSerialized, type SerializedChoice, type SerializedEGraph } from '@equiv/egraph';
import { locate } from '@equiv/terms';
import { NO, UserError } from '../io/errors.js';
import { displayName, readText } from '../io/input.js';
import { printJson } from '../io/output.js';

export interface Flags {
  readonly dag?: boolean;
  readonly root?: string[];
  readonly json?: boolean;
}

export async function runExtract(path: string, { dag, root, json }: Flags): Promise<void> {
  const file = displayName(path);
  const data = parse(file, await readText(path));
  let result: SerializedChoice;
  try {
    result = extractSerialized(data, { dag, roots: root });
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const reason = error.message
      .replace('extractSerialized: ', '')
      .replace('and no roots were given', 'so name a class with --root');
    throw new UserError(reason, { file });
  }
  const { treeCost, dagCost, choices, impossible } = result;
  const withdrawn = Object.values(data.nodes).filter((node) => node.subsumed === true).length;
  if (withdrawn > 0) console.error(`note: subsumed nodes are never chosen; there are ${withdrawn}`);
  for (const eclass of impossible) console.error(`the root ${show(eclass)} has no finite term`);
  if (impossible.length > 0) process.exitCode = NO;

  if (json) {
    // JSON has no infinity. A tree can outgrow a float, which differs from there being none.
    const cost = (value: number) =>
      impossible.length > 0 ? null : Number.isFinite(value) ? value : String(value);
    const costs = { treeCost: cost(treeCost), dagCost: cost(dagCost) };
    printJson({ ...costs, choices: Object.fromEntries(choices), impossible });
    return;
  }
  const lines = [...choices].map(([eclass, id]) => {
    const { op, children } = data.nodes[id];
    const args = (children ?? []).map((child) => `#${show(data.nodes[child].eclass)}`).join(', ');
    return `#${show(eclass)} = ${show(op ?? id)}${args && `(${args})`}`;
  });
  console.log([...lines, `tree cost ${treeCost}, DAG cost ${dagCost}`].join('\n'));
}

/** A name from the file, without characters that a terminal would obey. */
function show(name: unknown): string {
  return String(name).replace(/\p{Cc}/gu, '\ufffd');
}

function parse(file: string, text: string): SerializedEGraph {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const reason = message.replace(/(?: in JSON)? at position.*|, (\.\.\.)?".*/s, '');
    const place = locate(text, offsetOf(message, text));
    throw new UserError(`this is not JSON: ${show(reason)}`, { file, ...place });
  }
}

/** Where `JSON.parse` gave up. Of an unexpected token it does not say, so that is sought by halves. */
function offsetOf(message: string, text: string): number {
  const isStray = (said: string): boolean => said.startsWith('Unexpected token');
  if (!isStray(message)) return Number(/at position (\d+)/.exec(message)?.[1] ?? text.length);
  let [good, bad] = [0, text.length];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    try {
      JSON.parse(text.slice(0, middle));
      good = middle;
    } catch (error) {
      if (isStray((error as SyntaxError).message)) bad = middle;
      else good = middle;
    }
  }
  return good;
}
