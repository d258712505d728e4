import { refuse } from '../../common/problems.js';
import type * as ast from '../../generated/ast.js';
import { type Family, membersOf, outsideFamily } from './environment.js';

/** The members of a family that `car`, `car[1]` or `car[2..N]` picks. */
export function membersInSlices<Member>(
  family: Family<Member>,
  member: ast.Member,
  valueOf: (bound: ast.Expression) => number,
  level = 0,
): Member[] {
  if ('member' in family || level === member.slices.length) return membersOf(family);
  const { low, high = low } = member.slices[level];
  const [first, last] = [low, high].map(valueOf);
  if (first > last) return [];
  if (first < family.low) refuse('out-of-range', `${outsideFamily(member.target.$refText, first, family)}.`, low);
  if (last > family.high) refuse('out-of-range', `${outsideFamily(member.target.$refText, last, family)}.`, high);
  const children = family.children.slice(first - family.low, last - family.low + 1);
  return children.flatMap((child) => membersInSlices(child, member, valueOf, level + 1));
}
