// Groups of distinct nodes. A group is filed member by member, and so takes linear space, yet it
// decides a watched pair as soon as the pair's two classes both hold a member.

import { NONE } from '@equiv/union-find/kernel';
import {
  type Classes,
  DETAIL,
  flip,
  MEMBERSHIPS,
  NEXT_CELL,
  NODE_FIELDS,
  USES,
  WEIGHT,
} from './classes.js';
import type { Pairs } from './pairs.js';

/** The symbol under which memberships are filed, apart from those of applications and pairs. */
const MEMBERSHIP_SYMBOL = -3;

// The fields of a group.
const REASON = 0;
const SIZE = 1;
const NEWEST = 2;

// The fields of a membership. In a class's list of them, a cell's detail is the list's length.
const MEMBER = 0;
const GROUP = 1;
const OLDER = 2;

export function makeGroup(classes: Classes, reason: number): number {
  return classes.record(reason, 0, NONE);
}

export function enrol(classes: Classes, pairs: Pairs, group: number, node: number): void {
  const leader = classes.leader(node);
  const membership = classes.record(node, group, classes.records.items[group + NEWEST]);
  if (!fileMembership(classes, pairs, membership, leader)) return;
  const weight = leader * NODE_FIELDS + WEIGHT;
  classes.nodes.set(weight, classes.nodes.items[weight] + 1);
  classes.records.set(group + NEWEST, membership);
  classes.records.set(group + SIZE, classes.records.items[group + SIZE] + 1);
}

/** Files a membership under a leader. Returns false if the class has one in that group. */
export function fileMembership(
  classes: Classes,
  pairs: Pairs,
  membership: number,
  leader: number,
): boolean {
  const { signatures } = classes;
  const records = classes.records.items;
  const group = records[membership + GROUP];
  const other = signatures.get(MEMBERSHIP_SYMBOL, group, leader);
  if (other !== NONE) {
    classes.violate(disequality(classes, other, membership));
    return false;
  }
  signatures.add(MEMBERSHIP_SYMBOL, group, leader, membership);
  const head = leader * NODE_FIELDS + MEMBERSHIPS;
  const next = classes.nodes.items[head];
  const length = next === NONE ? 1 : records[next + DETAIL] + 1;
  classes.nodes.set(head, classes.record(membership, length, next));
  if (pairs.watcher) decidePairs(classes, pairs, membership, leader);
  return true;
}

/** A disequality between two classes that have members in one group, or `NONE`. */
export function groupBetween(classes: Classes, first: number, second: number): number {
  const nodes = classes.nodes.items;
  const records = classes.records.items;
  const ofFirst = nodes[first * NODE_FIELDS + MEMBERSHIPS];
  const ofSecond = nodes[second * NODE_FIELDS + MEMBERSHIPS];
  if (ofFirst === NONE || ofSecond === NONE) return NONE;
  const firstHasFewer = records[ofFirst + DETAIL] < records[ofSecond + DETAIL];
  const leader = firstHasFewer ? second : first;
  let cell = firstHasFewer ? ofFirst : ofSecond;
  for (; cell !== NONE; cell = records[cell + NEXT_CELL]) {
    const membership = records[cell];
    const other = classes.signatures.get(MEMBERSHIP_SYMBOL, records[membership + GROUP], leader);
    if (other !== NONE) return disequality(classes, membership, other);
  }
  return NONE;
}

/** Decides the pairs between a class and the rest of a group, going through whichever is smaller. */
function decidePairs(classes: Classes, pairs: Pairs, membership: number, leader: number): void {
  // Only the fields that never change are read from `records`, which deciding may replace.
  const nodes = classes.nodes.items;
  const records = classes.records.items;
  const group = records[membership + GROUP];
  if (records[group + SIZE] < nodes[leader * NODE_FIELDS + WEIGHT]) {
    for (let other = records[group + NEWEST]; other !== NONE; other = records[other + OLDER]) {
      const pair = pairs.between(leader, classes.leader(records[other + MEMBER]));
      if (pair === NONE || !pairs.isUndecided(pair)) continue;
      pairs.decide(pair, disequality(classes, membership, other));
    }
    return;
  }
  for (let use = nodes[leader * NODE_FIELDS + USES]; use !== NONE; use = classes.nextUse(use)) {
    const cell = flip(use);
    if (use >= 0 || !pairs.isUndecided(records[cell])) continue;
    const side = classes.leader(records[cell + DETAIL]);
    const other = classes.signatures.get(MEMBERSHIP_SYMBOL, group, side);
    if (other === NONE || other === membership) continue;
    pairs.decide(records[cell], disequality(classes, membership, other));
  }
}

function disequality(classes: Classes, first: number, second: number): number {
  const records = classes.records.items;
  const reason = records[records[first + GROUP] + REASON];
  return classes.record(records[first + MEMBER], records[second + MEMBER], reason);
}
