import type { Collector } from '../collector.js';
import { GraphFileError, type Place, refusal } from '../error.js';
import { NamedWeights } from '../named-weights.js';
import { fold } from '../names.js';
import { weightRemedies } from '../remedies.js';

/** An element's XML attributes. */
export type Tag = Readonly<Record<string, string | undefined>>;

export type Kind = 'node' | 'edge' | 'graph';

/** What reads one vocabulary. Names of elements come without their namespace prefix. */
export interface Vocabulary {
  open(name: string, tag: Tag): void;
  /** `text` is what the element holds before its first child. */
  close(name: string, text: string): void;
}

/** An attribute as the file declares it, under an id. */
export interface Declaration {
  readonly name: string;
  readonly type: string | undefined;
  default?: string;
}

/** A node, an edge or the whole graph. */
export interface Item {
  readonly kind: Kind;
  readonly tag: Tag;
  readonly place: () => Place;
  readonly directed: boolean | undefined;
  /** The values that the format itself names, such as a label. */
  readonly own: [name: string, value: string | number][];
  /** The values that refer to a declaration. */
  readonly data: [id: string, value: string][];
}

const NUMERIC_TYPE = /^(int|integer|long|short|byte|float|double|bigdecimal)$/i;

/** What GEXF and GraphML have in common: items whose values refer to declarations by id. */
export class XmlGraph {
  /** The items whose elements are open, outermost first. */
  readonly #open: Item[] = [];
  readonly #declarations = {
    node: new Map<string, Declaration>(),
    edge: new Map<string, Declaration>(),
    graph: new Map<string, Declaration>(),
  };
  /** Once an item refers to an id that is not yet declared, all wait for the end of the file. */
  readonly #waiting: Item[] = [];
  readonly #weights: NamedWeights;

  constructor(
    readonly out: Collector,
    /** Returns a function that gives the place of the tag that is being read. */
    readonly here: () => () => Place,
  ) {
    this.#weights = new NamedWeights(out, {
      // Every GEXF edge has a weight, written or not.
      ...(out.format === 'gexf' && { fallback: 1 }),
      isOwn: ({ name }) =>
        out.drawn.has(`edge.${name}`) || /^(viz:.*|start|end|[rgba])$/.test(name),
    });
  }

  get item(): Item | undefined {
    return this.#open.at(-1);
  }

  declare(kind: Kind, id: string, declaration: Declaration): void {
    this.#declarations[kind].set(id, declaration);
  }

  openItem(kind: Kind, tag: Tag, directed?: boolean): Item {
    const item: Item = { kind, tag, place: this.here(), directed, own: [], data: [] };
    if (kind === 'node') {
      if (tag.id === undefined) throw new GraphFileError('this node has no id', item.place());
      // A node comes before those nested in it, though it closes after them.
      this.out.nodes.intern(tag.id);
    }
    this.#open.push(item);
    return item;
  }

  closeItem(): void {
    const item = this.#open.pop();
    if (!item) return;
    const declared = item.data.every(([id]) => this.#declarations[item.kind].has(id));
    if (declared && this.#waiting.length === 0) this.#emit(item);
    else this.#waiting.push(item);
  }

  /** Gives the current item a value of its drawing, under its plain name unless an attribute has that. */
  draw(name: string, value: string | number): void {
    const { item } = this;
    if (!item) return;
    const isTaken = [...this.#declarations[item.kind].values()].some((each) => each.name === name);
    item.own.push([isTaken ? `viz:${name}` : name, value]);
    if (!isTaken) this.out.drawn.add(`${item.kind}.${name}`);
  }

  /** Gives the current node the coordinates in a tag. */
  position({ x, y }: Tag): void {
    const [across, down] = [Number(x), Number(y)];
    if (this.item?.kind === 'node' && Number.isFinite(across + down)) {
      this.item.own.push(['x', across], ['y', down]);
    }
  }

  end(): void {
    this.out.checkGraphCount();
    for (const item of this.#waiting) this.#emit(item);
    for (const id of this.#declarations.edge.keys())
      this.#weights.declare(this.#nameOf('edge', id));
    this.#weights.end();
  }

  #emit(item: Item): void {
    const { out } = this;
    const { id, source, target } = item.tag;
    if (item.kind === 'node') {
      out.declare(id ?? '', this.#values(item, true));
    } else if (item.kind === 'graph') {
      out.graphAttributes.push(...this.#values(item, true));
    } else if (source === undefined || target === undefined) {
      const end = source === undefined ? 'source' : 'target';
      out.reject(`this edge has no ${end}`, item.place);
    } else {
      this.#weights.edge({
        source: out.nodes.intern(source),
        target: out.nodes.intern(target),
        values: this.#values(item, false).filter(([name]) => name !== 'networkx_key'),
        place: item.place,
        directed: item.directed,
        describe: () => [id, this.#values(item, true)],
      });
    }
  }

  /**
   * An item's own values, its declared ones, and defaults for the rest. A declared attribute keeps
   * its name, and an own value that differs from it goes by `viz:` and that name.
   */
  #values({ kind, own, data, place }: Item, isTyped: boolean): [string, unknown][] {
    const declarations = this.#declarations[kind];
    const values = own.map(([name, value]): [string, unknown] => [
      name,
      isTyped && name === 'weight' ? typed(String(value), 'double') : value,
    ]);
    const read = (id: string, text: string): unknown =>
      isTyped ? typed(text, declarations.get(id)?.type) : text;
    const add = (id: string, name: string, text: string): void => {
      values.push([name, read(id, text)]);
    };
    for (const [id, text] of data) {
      const name = this.#nameOf(kind, id);
      const shadow = own.find(([other]) => other === name);
      if (!shadow) {
        add(id, name, text);
        continue;
      }
      if (shadow[1] === text || Number(shadow[1]) === Number(text)) continue;
      if (kind === 'edge' && name === 'weight') {
        const { options } = this.out;
        if (options.weight === undefined) {
          const reason = `this edge has the weight ${shadow[1]}, and ${text} in an attvalue of that name`;
          throw refusal(reason, place(), ...weightRemedies([...new Set([name, id])], options));
        }
        add(id, 'original_weight', text);
      } else {
        values[own.indexOf(shadow)] = [name, read(id, text)];
        if (isTyped) values.push([`viz:${name}`, shadow[1]]);
      }
    }
    for (const [id, { default: text }] of declarations) {
      if (text === undefined) continue;
      const name = this.#nameOf(kind, id);
      const isWeight = fold(name) === 'weight';
      const present = values.some(
        ([other]) => other === name || (isWeight && fold(other) === 'weight'),
      );
      if (!present) add(id, name, text);
    }
    return values;
  }

  /** An attribute goes by its id if it has no name, or if only that id marks it as the weight. */
  #nameOf(kind: Kind, id: string): string {
    const declarations = this.#declarations[kind];
    const given = this.out.options.weight?.toString();
    const isWanted = (name: string): boolean =>
      given === undefined ? name.toLowerCase() === 'weight' : name === given;
    const goesById =
      kind === 'edge' &&
      isWanted(id) &&
      ![...declarations.values()].some(({ name }) => isWanted(name));
    return goesById ? id : (declarations.get(id)?.name ?? id);
  }
}

function typed(text: string, type = ''): string | number | boolean {
  if (/^boolean$/i.test(type)) return /^\s*(true|1)\s*$/i.test(text);
  const number = NUMERIC_TYPE.test(type) && text.trim() !== '' ? Number(text) : Number.NaN;
  // A long that a float would round stays text.
  return Number.isNaN(number) || (/^\s*-?\d+\s*$/.test(text) && !Number.isSafeInteger(number))
    ? text
    : number;
}
