import fc from 'fast-check';

export const range = (n) => Array.from({ length: n }, (_, i) => i);

export function chance(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 4093 });
  let at = 0;
  // Scripts that need more numbers go round again with an offset.
  const below = (n) => (numbers[at % numbers.length] + Math.floor(at++ / numbers.length)) % n;
  const pick = (items) => items[below(items.length)];
  const some = (least, most, make) =>
    range(least + below(most - least + 1))
      .map(make)
      .join(' ');
  return { below, pick, some };
}

/** That `holes + 1` pigeons sit in `holes` holes, one to a hole. It takes exponential time. */
export function pigeonholes(holes) {
  const seats = (p) => range(holes).map((h) => `p${p}_${h}`);
  const birds = range(holes + 1);
  return [
    ...birds.flatMap(seats).map((seat) => `(declare-const ${seat} Bool)`),
    ...birds.map((p) => `(assert (! (or ${seats(p).join(' ')}) :named bird${p}))`),
    ...birds.flatMap((p) =>
      range(p).flatMap((q) =>
        range(holes).map((h) => `(assert (not (and p${p}_${h} p${q}_${h})))`),
      ),
    ),
  ].join('\n');
}

/** A script that uses every kind of term, with scopes, names and assumptions. */
export function mixedScript(seed, { constants, depth, steps }) {
  const { below, pick, some } = chance(seed);
  const leaves = {
    U: range(constants).map((i) => `u${i}`),
    V: ['v0', 'v1'],
    Bool: [...range(constants).map((i) => `p${i}`), pick(['true', 'false'])],
  };
  const term = (sort, left) => {
    if (left === 0 || below(sort === 'Bool' ? 8 : 2) === 0) return pick(leaves[sort]);
    const [u, v, p] = ['U', 'V', 'Bool'].map((of) => () => term(of, left - 1));
    const same = () => term(sort, left - 1);
    const shapes = {
      U: [
        () => `(f ${u()})`,
        () => `(f ${u()})`,
        () => `(g ${u()} ${v()} ${p()})`,
        () => `(twice ${u()} ${p()})`,
      ],
      V: [() => `(h ${p()})`, () => '(as v0 V)'],
      Bool: [
        () => `(= ${u()} ${u()})`,
        () => `(= ${u()} ${u()})`,
        () => `(not ${p()})`,
        () => `(q ${u()})`,
        () => `(r ${p()})`,
        () => `(${pick(['=', 'distinct'])} ${some(2, 3, pick([u, v, p]))})`,
        () => `(${pick(['and', 'or', 'or', 'xor', '=>'])} ${some(2, 3, p)})`,
      ],
    };
    const general = [
      () => `(ite ${p()} ${same()} ${same()})`,
      () => `(let ((u0 ${u()}) (u1 ${u()})) ${same()})`,
    ];
    return pick([...shapes[sort], ...shapes[sort], ...general])();
  };
  const lines = [
    `(set-option :produce-unsat-cores ${below(2) === 0})`,
    '(set-logic QF_UF) (declare-sort U 0) (declare-sort V 0)',
    ...Object.entries(leaves).flatMap(([sort, names]) =>
      names.filter((name) => /\d/.test(name)).map((name) => `(declare-fun ${name} () ${sort})`),
    ),
    '(declare-fun f (U) U) (declare-fun g (U V Bool) U) (declare-fun h (Bool) V)',
    '(declare-fun q (U) Bool) (declare-fun r (Bool) Bool)',
    '(define-fun twice ((u0 U) (b Bool)) U (ite b (f (f u0)) u1))',
  ];
  const formula = () => term('Bool', 1 + below(depth));
  const literal = () => pick([(name) => name, (name) => `(not ${name})`])(`p${below(constants)}`);
  let open = 0;
  for (const step of range(steps)) {
    const roll = below(12);
    if (roll < 2 || step === 2) {
      const count = 1 + below(2);
      open += count;
      lines.push(`(push ${count})`);
    } else if (roll < 4 && open > 0) {
      const count = 1 + below(Math.min(open, 2));
      open -= count;
      lines.push('(check-sat)', `(pop ${count})`);
    } else if (roll < 5) lines.push(`(check-sat-assuming (${some(0, 3, literal)}))`);
    else if (roll < 6) lines.push(`(check-sat-assuming ((and ${some(2, 3, formula)})))`);
    else if (roll < 9) lines.push(`(assert (! ${formula()} :named n${step}))`);
    else lines.push(`(assert ${roll === 9 ? `(= ${literal()} ${formula()})` : formula()})`);
  }
  return [...lines, '(check-sat)'].join('\n');
}

/** Random clauses over equations and predicates: hard enough for restarts, lemmas and forgetting. */
export function clauseScript(seed, { constants, clauses }) {
  const { below, pick, some } = chance(seed);
  const leaves = range(constants).map((i) => `c${i}`);
  const leaf = () => pick(leaves);
  const terms = leaves.flatMap((c) => [c, `(f ${c})`, `(g ${leaf()} ${leaf()} (p ${leaf()}))`]);
  const atoms = range(8 * constants).map((i) =>
    i % 8 === 0 ? `(p ${pick(terms)})` : `(= ${pick(terms)} ${pick(terms)})`,
  );
  const literal = () => (below(2) === 0 ? pick(atoms) : `(not ${pick(atoms)})`);
  const batch = (count) =>
    `(assert (and ${some(count, count, () => `(or ${some(3, 3, literal)})`)}))`;
  const scope = () => `(push 1) ${batch(clauses >> 3)} (check-sat)`;
  return `(set-logic QF_UF) (declare-sort U 0)
    (declare-fun f (U) U) (declare-fun g (U U Bool) U) (declare-fun p (U) Bool)
    ${leaves.map((c) => `(declare-fun ${c} () U)`).join(' ')}
    ${batch(clauses)} ${scope()} ${scope()} (pop 1) ${scope()} (pop 2) ${scope()} (pop 1) (check-sat)`;
}

/** Colours a random graph. The colours are interchangeable until the later scopes tell some apart. */
export function colouringScript(seed, { nodes, colours, edges }) {
  const { below, some } = chance(seed);
  const palette = range(colours).map((i) => `k${i}`);
  const colour = (node) => `(colour n${node})`;
  const edge = () => {
    const from = below(nodes);
    return `(distinct ${colour(from)} ${colour((from + 1 + below(nodes - 1)) % nodes)})`;
  };
  const hint = () => `(assert (= ${colour(below(nodes))} k${colours - 1 - below(2)}))`;
  return `(set-logic QF_UF) (declare-sort U 0) (declare-sort N 0) (declare-fun colour (N) U)
    ${palette.map((k) => `(declare-fun ${k} () U)`).join(' ')}
    ${range(nodes)
      .map((i) => `(declare-fun n${i} () N)`)
      .join(' ')}
    (assert (distinct ${palette.join(' ')}))
    ${range(nodes)
      .map((i) => `(assert (or ${palette.map((k) => `(= ${colour(i)} ${k})`).join(' ')}))`)
      .join(' ')}
    (assert (and ${some(edges, edges, edge)})) (check-sat)
    (push 1) ${hint()} (check-sat) ${hint()} (check-sat) (pop 1)
    (push 1) (assert (and ${some(8, 8, edge)})) (check-sat) (pop 1) (check-sat)`;
}

/** Random first-order clauses, grounded over a domain, as a search for finite models makes them. */
export function finiteModelScript(seed, { size, clauses }) {
  const { below, pick, some } = chance(seed);
  const domain = range(size).map((i) => `e${i}`);
  const term = (depth) => {
    if (depth === 0 || below(3) === 0) return pick(['X', 'Y', 'X', 'Y', 'a', 'b']);
    return below(2) === 0 ? `(f ${term(depth - 1)})` : `(g ${term(depth - 1)} ${term(depth - 1)})`;
  };
  const atom = () => `(${pick(['=', '=', 'p'])} ${term(2)} ${term(1)})`;
  const literal = () => (below(2) === 0 ? atom() : `(not ${atom()})`);
  const forAll = (body) =>
    domain
      .flatMap((x) => domain.map((y) => `(assert (let ((X ${x}) (Y ${y})) ${body}))`))
      .join(' ');
  const confine = (t) => forAll(`(or ${domain.map((e) => `(= ${t} ${e})`).join(' ')})`);
  const laws = (count) =>
    some(count, count, () => forAll(`(or ${some(1, 3, literal)} ${literal()})`));
  return `(set-logic QF_UF) (declare-sort U 0)
    (declare-fun f (U) U) (declare-fun g (U U) U) (declare-fun p (U U) Bool)
    ${[...domain, 'a', 'b'].map((name) => `(declare-fun ${name} () U)`).join(' ')}
    (assert (distinct ${domain.join(' ')})) ${['a', 'b', '(f X)', '(g X Y)'].map(confine).join(' ')}
    ${laws(clauses)} (check-sat) (push 1) ${laws(2)} (check-sat) (pop 1)
    (push 1) (assert (and (= a ${pick(domain)}) (= (f ${pick(domain)}) ${pick(domain)}))) (check-sat) (pop 1)`;
}
