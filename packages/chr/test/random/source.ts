// What all the generators of programs are made of: seeded choices, and the text of terms and rules.

export function randomSource(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x9e3779b9) | 0;
    const a = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
    return ((b ^ (b >>> 16)) >>> 0) / 2 ** 32;
  };
  const below = (n) => Math.floor(next() * n);
  return {
    below,
    chance: (p) => next() < p,
    pick: (items) => items[below(items.length)],
    some: (least, most, make) =>
      Array.from({ length: least + below(most - least + 1) }, (_, i) => make(i)),
  };
}

/** Makes one of some `[weight, make]`. */
export function weighted({ below }, options) {
  let left = below(options.reduce((sum, [weight]) => sum + weight, 0));
  for (const [weight, make] of options) {
    left -= weight;
    if (left < 0) return make();
  }
}

export const term = (name, args) => (args.length > 0 ? `${name}(${args.join(', ')})` : name);

/** @param heads each has its `text`, and may be `removed` */
export function ruleText(heads, guard, body) {
  const [kept, removed] = [false, true].map((side) =>
    heads
      .filter((head) => Boolean(head.removed) === side)
      .map(({ text }) => text)
      .join(', '),
  );
  const left = !removed ? `${kept} ==>` : kept ? `${kept} \\ ${removed} <=>` : `${removed} <=>`;
  return `${left} ${guard.length > 0 ? `${guard.join(', ')} | ` : ''}${body.join(', ') || 'true'}.`;
}
