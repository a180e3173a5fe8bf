import { type Entries, record } from './attributes.js';
import type { Collector } from './collector.js';
import { GraphFileError, type Place, quote, quoteAll } from './error.js';
import type { EdgeDetails } from './graph.js';
import { fold } from './names.js';
import { isMissing, isNumeric, NumberReader } from './numbers.js';

interface Attribute {
  /** Whether its name is the wanted one, in any case. */
  readonly wanted: boolean;
  /** Whether all its values are numbers. It is `undefined` until it has a value. */
  numeric: boolean | undefined;
}

/** Gives an edge's id, and its attributes as they are to be kept. */
type Describe = () => readonly [key: string | undefined, values: Entries];

/** Finds the weights of edges that have named attributes, as in JSON and XML. */
export class NamedWeights {
  readonly #out: Collector;
  /** The name that the user gave. */
  readonly #given: string | undefined;
  readonly #attributes = new Map<string, Attribute>();
  readonly #numbers: NumberReader;
  readonly #usual: string;

  /** `usual` is the weight's name, unless the user gave one. */
  constructor(out: Collector, usual = 'weight') {
    this.#usual = usual;
    this.#out = out;
    this.#given = out.options.weight?.toString();
    this.#numbers = new NumberReader(out.options.decimal);
  }

  /** Records that edges may have this attribute. */
  declare(name: string): Attribute {
    let attribute = this.#attributes.get(name);
    if (!attribute) {
      const wanted =
        this.#out.options.weight !== null && fold(name) === fold(this.#given ?? this.#usual);
      attribute = { wanted, numeric: undefined };
      this.#attributes.set(name, attribute);
    }
    return attribute;
  }

  /** Passes an edge on, with the weight found among its attributes. A name may repeat. */
  edge(
    source: number,
    target: number,
    values: readonly (readonly [name: string, value: unknown])[],
    place: () => Place,
    describe: Describe = () => [undefined, values],
  ): void {
    let matches = values.filter(([name, value]) => this.#observe(name, value));
    if (matches.some(([name]) => name === this.#given)) {
      matches = matches.filter(([name]) => name === this.#given);
    }
    const weights = matches.map(([, value]) => this.#read(value));
    const invalid = weights.findIndex(Number.isNaN);
    if (invalid >= 0) {
      this.#out.reject(this.#numbers.complaint(matches[invalid][1]), place);
      return;
    }
    if (weights.some((weight) => weight !== weights[0])) {
      const shown = matches.slice(0, 4).map(([name, value]) => `${quote(name)} is ${quote(value)}`);
      throw new GraphFileError(
        `this edge has several weights: ${shown.join(', ')}; ` +
          'choose an attribute with `weight`, or none with `weight: null`',
        place(),
      );
    }
    if (matches.length > 0) this.#out.weightName ??= matches[0][0];
    const details = this.#out.detail === 'none' ? undefined : this.#details(describe);
    this.#out.edge(source, target, weights[0], details);
  }

  #details(describe: Describe): EdgeDetails | undefined {
    const [key, values] = describe();
    const kept = [...values].filter(
      ([name]) => !(name.toLowerCase() === 'weight' && this.declare(name).wanted),
    );
    return key === undefined && kept.length === 0 ? undefined : { key, attributes: record(kept) };
  }

  /** Keeps track of the numeric attributes, and tells whether this value is a weight. */
  #observe(name: string, value: unknown): boolean {
    const attribute = this.declare(name);
    const isText = typeof value === 'string';
    if (value === null || value === undefined || (isText && isMissing(value.trim()))) return false;
    if (attribute.numeric !== false) {
      attribute.numeric = isText ? isNumeric(value) : typeof value === 'number';
    }
    return attribute.wanted;
  }

  #read(value: unknown): number | undefined {
    if (typeof value === 'string') return this.#numbers.read(value);
    return typeof value === 'number' ? value : Number.NaN;
  }

  end(): void {
    const out = this.#out;
    const attributes = [...this.#attributes];
    out.candidates = attributes.filter(([, { numeric }]) => numeric).map(([name]) => name);
    out.weightName ??= attributes.find(([, { wanted }]) => wanted)?.[0];
    if (this.#given === undefined || out.weightName !== undefined || out.listed === 0) return;
    const choices =
      out.candidates.length > 0
        ? `\`weight\` can choose one of these: ${quoteAll(out.candidates)}`
        : 'they have no numeric attribute for `weight` to choose';
    throw new GraphFileError(`edges have no attribute ${quote(this.#given)}; ${choices}`);
  }
}
