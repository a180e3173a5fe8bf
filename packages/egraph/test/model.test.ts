import { describe, expect, test } from 'vitest';
import { EGraph, explain, extract, saturate, search } from '../src/index.js';
import { adapter, follows, generator, Model, randomRules, randomTree, termFor } from './model.js';

const seeds = (n) => Array.from({ length: n }, (_, seed) => generator(seed));

test('each iteration leaves the counts that the model has', () => {
  let compared = 0;
  for (const random of seeds(150)) {
    const rules = randomRules(random);
    const term = termFor(random, rules);
    const runs = [false, true].flatMap((compile) =>
      [false, true].map((explanations) => {
        const egraph = new EGraph({ adapter, explanations });
        egraph.add(term);
        const counts = [];
        const onIteration = ({ nodes, classes }) => counts.push([nodes, classes]);
        const options = { scheduler: 'simple', iterations: 5, nodes: 120, compile, onIteration };
        const { stop, nodes } = saturate(egraph, rules, options);
        expect(nodes).toBeLessThanOrEqual(120);
        if (stop === 'nodes') counts.pop();
        // What is saturated must stay as it is in the model too.
        if (stop === 'saturated') counts.push(counts.at(-1));
        return counts;
      }),
    );
    const model = new Model();
    model.add(term);
    model.rebuild();
    const expected = Array.from({ length: Math.max(...runs.map((run) => run.length)) }, () => {
      model.iterate(rules);
      return [model.nodes.length, model.classes.length];
    });
    for (const counts of runs) expect(counts).toEqual(expected.slice(0, counts.length));
    compared += new Set(expected.map(String)).size;
  }
  expect(compared).toBeGreaterThan(300);
});

test('resting rules changes nothing about the saturated e-graph', () => {
  let saturated = 0;
  for (const random of seeds(200)) {
    const rules = randomRules(random);
    const term = termFor(random, rules);
    const [plain, resting] = ['simple', { matchLimit: 1, banLength: 1 + random(3) }].map(
      (scheduler) => {
        const egraph = new EGraph({ adapter });
        egraph.add(term);
        return saturate(egraph, rules, { scheduler, iterations: 200, nodes: 300 });
      },
    );
    if (plain.stop !== 'saturated' || resting.stop !== 'saturated') continue;
    expect([resting.nodes, resting.classes]).toEqual([plain.nodes, plain.classes]);
    saturated++;
  }
  expect(saturated).toBeGreaterThan(100);
});

test('every step of every explanation is one use of its rule', () => {
  let replayed = 0;
  for (const random of seeds(100)) {
    const rules = randomRules(random);
    const egraph = new EGraph({ adapter, explanations: true });
    const terms = [termFor(random, rules), randomTree(random, 2), randomTree(random, 2)];
    const ids = terms.map((term) => egraph.add(term));
    const given = { name: 'given', left: randomTree(random, 1), right: randomTree(random, 1) };
    egraph.merge(egraph.add(given.left), egraph.add(given.right));
    saturate(egraph, rules, { iterations: 4, nodes: 400, compile: random(2) === 0 });
    // Costs at random pick out unlike terms of the first class.
    const cost = (_, costs) => costs.reduce((a, b) => a + b, 1 + random(30) ** 3);
    for (let i = 0; i < 3; i++) {
      terms.push(extract(egraph, ids[0], { cost }).term);
      ids.push(egraph.add(terms.at(-1)));
    }
    for (const [i, a] of ids.entries()) {
      for (const [j, b] of ids.entries()) {
        const found = explain(egraph, a, b);
        expect(found !== undefined).toBe(egraph.equal(a, b));
        if (!found) continue;
        const chain = [found.start, ...found.steps.map(({ term }) => term)];
        expect([chain[0], chain.at(-1)]).toEqual([terms[i], terms[j]]);
        expect(new Set(chain.map((term) => JSON.stringify(term))).size).toBe(chain.length);
        const wrong = found.steps.filter((step, k) => !follows(chain[k], step, [given, ...rules]));
        expect(wrong).toEqual([]);
        replayed += found.steps.length;
      }
    }
  }
  expect(replayed).toBeGreaterThan(2000);
});

describe.each([false, true])('with explanations %s', (explanations) => {
  /** The size of the smallest term, which cycles and merges make hard to keep. */
  const analysis = { make: (_, sizes) => sizes.reduce((a, b) => a + b, 1), merge: Math.min };

  test('additions, merges and marks in any order agree with the model', () => {
    for (const random of seeds(60)) {
      const egraph = new EGraph({ adapter, analysis, explanations });
      let history = [];
      const marks = [];
      for (let step = 0; step < 50; step++) {
        const terms = history.filter(({ term }) => term);
        const action = random(10);
        if (action < 4 || terms.length === 0) {
          const term = randomTree(random, 2);
          history.push({ term, id: egraph.add(term) });
        } else if (action < 6) {
          const pair = [random(terms.length), random(terms.length)];
          egraph.merge(terms[pair[0]].id, terms[pair[1]].id);
          history.push({ pair });
        } else if (action < 8) {
          marks.push({ mark: egraph.checkpoint(), length: history.length });
        } else if (marks.length > 0) {
          const [{ mark, length }] = marks.splice(random(marks.length));
          if (action === 8) egraph.commit(mark);
          else {
            egraph.rollback(mark);
            history = history.slice(0, length);
          }
        }
        if (random(4) === 0) compare(egraph, history, randomTree(random, 2, ['X', 'Y']));
      }
    }
  });

  function compare(egraph, history, pattern) {
    const model = new Model();
    const terms = history.filter(({ term }) => term);
    const ids = terms.map(({ term }) => model.add(term));
    for (const { pair } of history) if (pair) model.merge(ids[pair[0]], ids[pair[1]]);
    model.rebuild();
    expect([egraph.nodeCount, egraph.classCount]).toEqual([
      model.nodes.length,
      model.classes.length,
    ]);
    const firsts = (labels) => labels.map((label) => labels.indexOf(label));
    const found = terms.map(({ term }) => egraph.lookup(term));
    expect(found).toEqual(terms.map(({ id }) => egraph.find(id)));
    expect(firsts(found)).toEqual(firsts(ids.map((id) => model.labels[id])));
    const classes = egraph.classes();
    expect(classes.flatMap((id) => egraph.nodes(id)).length).toBe(model.nodes.length);
    expect(classes.map((id) => egraph.fact(id))).toEqual(
      classes.map((id) => extract(egraph, id).cost),
    );
    expect(search(egraph, pattern).length).toBe(
      model.classes.flatMap((eclass) => model.match(pattern, eclass, {})).length,
    );
  }
});
