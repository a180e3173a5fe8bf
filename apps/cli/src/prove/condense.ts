import { abbreviate, type Chain, type Link } from '@equiv/congruence';
import { nameSharedParts, type Term } from '@equiv/terms';

/** A derivation is condensed once writing its shared parts out would add this many symbols. */
const GROWTH = 2000;

/** Chains to print, and a line for each name that shows in them. */
interface Condensed {
  readonly chains: readonly Chain[];
  readonly legend: readonly string[];
}

const termsOf = (chains: readonly Chain[]): Term[] =>
  chains.flatMap(({ from, links }) => [from, ...links.map(({ to }) => to)]);

/** Folds each lemma that is one congruence, and is cited once, into the link that cites it. */
function foldLemmas(chains: readonly Chain[]): Chain[] {
  const citations = chains.map(() => 0);
  for (const { links } of chains) {
    for (const { lemmas } of links) for (const lemma of lemmas) citations[lemma]++;
  }
  /** From the index of a chain that stays to its new one. It grows while it is walked. */
  const numbers = new Map([[0, 0]]);
  const fold = (link: Link): Link => {
    const statements: Link['statements'][number][] = [];
    const lemmas: number[] = [];
    const parts = [link];
    for (const part of parts) {
      for (const statement of part.statements) statements.push(statement);
      for (const lemma of part.lemmas) {
        const { links } = chains[lemma];
        if (links.length === 1 && citations[lemma] === 1) {
          parts.push(links[0]);
          continue;
        }
        if (!numbers.has(lemma)) numbers.set(lemma, numbers.size);
        lemmas.push(numbers.get(lemma) as number);
      }
    }
    return { ...link, statements, lemmas };
  };
  const folded: Chain[] = [];
  for (const index of numbers.keys())
    folded.push({ ...chains[index], links: chains[index].links.map(fold) });
  return folded;
}

/** Keeps a derivation about large terms short: nested congruences are one step, and parts get names. */
export function condense(given: readonly Chain[]): Condensed {
  if (nameSharedParts(termsOf(given), GROWTH).parts.length === 0)
    return { chains: given, legend: [] };
  const folded = foldLemmas(given);
  const { terms, parts } = nameSharedParts(termsOf(folded), GROWTH);
  let next = 0;
  const chains = folded.map(({ links }) => ({
    from: terms[next++],
    links: links.map((link) => ({ ...link, to: terms[next++] })),
  }));
  // A part uses only the names before it, so going backwards meets every name that shows.
  const shown = new Set(terms.flatMap((term) => abbreviate(term).match(/_S\d+/g) ?? []));
  const legend: string[] = [];
  for (const [{ name }, part] of parts.toReversed()) {
    if (!shown.has(name)) continue;
    const text = abbreviate(part);
    for (const inner of text.match(/_S\d+/g) ?? []) shown.add(inner);
    legend.push(`${name} is ${text}`);
  }
  return { chains, legend: legend.reverse() };
}
