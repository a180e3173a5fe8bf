/**
 * By module, how the names start of z3's parameters that no response depends on: they steer its
 * heuristics or its line breaks, check its own work, or concern theories that are refused here.
 */
const STEMS: Readonly<Record<string, string>> = {
  '': `auto-config type-check well-sorted-check model-validate model-compress warning unicode encoding
    ctrl-c nnf. pi. nlsat. fp. fixedpoint. sls. opt. algebraic. rcf. ackermannization. rewriter.
    tactic. parallel. combined-solver. model-evaluator. parser.ignore`,
  'smt.': `arith. array.weak auto-config bound-simplifier bv. candidate-models case-split core.extend
    core.validate cube-depth dack delay-units dt-lazy-splits elim- ematching ho-matching induction
    lemma-gc logic macro-finder mbqi pb. phase- propagate-values pull-nested q. qi. qsat quasi-macros
    recfun. refine-inj relevancy restart-factor restart-strategy restricted-quasi seq. sls. solve-eqs
    str. string-solver theory- threads`,
  'sat.': `abce acce anf asymm-branch ate backtrack. bca bce binspr blocked-clause branching.
    burst-search cardinality. cce cut ddfw dyn-sub-res elim-vars euf gc inprocess. local-search
    lookahead minimize-lemmas pb. phase prob propagate. random-freq reorder. rephase. resolution.
    restart.initial restart.factor scc search. simplify. smt subsumption threads variable-decay`,
  'pp.': `bounded decimal-precision fixed-indent flat-assoc fp-real-literals max-depth max-indent
    max-ribbon max-width min-alias-size pretty-proof simplify-implies`,
  'model.': 'compact completion inline-def partial user-functions',
};

export function isZ3Tuning(name: string): boolean {
  const startsIn = ([module, stems]: [string, string]): boolean =>
    name.startsWith(module) && stems.split(/\s+/).some((stem) => name.startsWith(module + stem));
  return name === 'sat.restart' || Object.entries(STEMS).some(startsIn);
}
