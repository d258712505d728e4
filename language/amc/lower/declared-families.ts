import type { Family } from './environment.js';

/**
 * Numbers the members of strategies, or of costs. A declaration is lowered once. If that fails, it adds no member, and
 * each property that uses it fails with the same error.
 */
export class DeclaredFamilies<Declaration, Member> {
  readonly members: Member[] = [];
  private readonly outcomes = new Map<Declaration, { indexes: Family<number> } | { failure: unknown }>();

  constructor(private readonly lower: (declaration: Declaration) => Family<Member>) {}

  /** The places of the declaration's members in `members`. */
  indexesOf(declaration: Declaration): Family<number> {
    let outcome = this.outcomes.get(declaration);
    if (!outcome) {
      try {
        outcome = { indexes: this.number(this.lower(declaration)) };
      } catch (failure) {
        outcome = { failure };
      }
      this.outcomes.set(declaration, outcome);
    }
    if ('failure' in outcome) throw outcome.failure;
    return outcome.indexes;
  }

  private number(family: Family<Member>): Family<number> {
    if ('member' in family) return { member: this.members.push(family.member) - 1 };
    return { ...family, children: family.children.map((child) => this.number(child)) };
  }
}
