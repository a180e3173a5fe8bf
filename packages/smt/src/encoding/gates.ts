import { type Search, TRUE_LITERAL } from '../search/search.js';
import type { Bridge } from '../theory/bridge.js';

const FALSE_LITERAL = TRUE_LITERAL ^ 1;
/** Up to this many terms are kept distinct pair by pair, which propagates best. */
const PAIRWISE_LIMIT = 16;

/** Defines new literals and nodes by clauses, as in Tseitin's encoding. Only at level 0. */
export class Gates {
  private readonly bridge: Bridge;

  constructor(private readonly search: Search<Bridge>) {
    this.bridge = search.theory;
  }

  variable(): number {
    return this.search.require(this.search.addVariable());
  }

  equal(left: number, right: number): number {
    return this.search.require(this.bridge.equality(left, right));
  }

  and(literals: readonly number[]): number {
    const { search } = this;
    const { values } = search.trail;
    const opposites: number[] = [];
    for (const literal of literals) {
      if (values[literal] === -1) return FALSE_LITERAL;
      if (values[literal] === 0) opposites.push(literal ^ 1);
    }
    if (opposites.length < 2) return (opposites[0] ?? FALSE_LITERAL) ^ 1;
    const output = this.variable();
    for (const opposite of opposites) search.addClause([output ^ 1, opposite ^ 1]);
    opposites.push(output);
    search.addClause(opposites);
    return output;
  }

  ite(condition: number, yes: number, no: number): number {
    const known = this.search.trail.values[condition];
    if (known !== 0) return known === 1 ? yes : no;
    const output = this.variable();
    this.requireEquivalent(output, yes, condition);
    this.requireEquivalent(output, no, condition ^ 1);
    return output;
  }

  /** A node that equals one of two. The condition settles it, so the equalities are not decided. */
  choice(condition: number, yes: number, no: number): number {
    const { search, bridge } = this;
    const known = search.trail.values[condition];
    if (known !== 0) return known === 1 ? yes : no;
    const node = bridge.freshNode();
    search.addClause([condition ^ 1, bridge.equality(node, yes)]);
    search.addClause([condition, bridge.equality(node, no)]);
    return node;
  }

  distinct(nodes: readonly number[]): number {
    if (nodes.length <= PAIRWISE_LIMIT) return this.and(this.disequalities(nodes));
    // In linear space: the nodes are not distinct if two of them equal some witness.
    const output = this.search.require(this.bridge.atoms.allDistinct(nodes));
    const witness = this.bridge.freshNode();
    const clause = [output];
    let earlier = FALSE_LITERAL;
    for (const node of nodes) {
      const here = this.equal(node, witness);
      clause.push(this.and([earlier, here]));
      earlier = this.and([earlier ^ 1, here ^ 1]) ^ 1;
    }
    this.search.addClause(clause);
    return output;
  }

  requireDistinct(nodes: readonly number[], guard: number): void {
    const small = nodes.length <= PAIRWISE_LIMIT;
    const literals = small ? this.disequalities(nodes) : [this.bridge.atoms.allDistinct(nodes)];
    for (const literal of literals) this.search.addClause([guard ^ 1, literal]);
  }

  requireEquivalent(left: number, right: number, guard: number): void {
    this.search.addClause([left ^ 1, right, guard ^ 1]);
    this.search.addClause([left, right ^ 1, guard ^ 1]);
  }

  private disequalities(nodes: readonly number[]): number[] {
    return nodes.flatMap((node, i) =>
      nodes.slice(0, i).map((other) => this.equal(other, node) ^ 1),
    );
  }
}
