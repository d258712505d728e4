import type { TokenType } from 'chevrotain';
import { fits, type Lookahead } from '../../parsing/lookahead.js';
import type { GrammarChoice, GrammarStep } from '../../parsing/steps.js';

/** Writes the tests on the next two tokens. They are the full parser's own decisions, spelt out for every type. */
export class Conditions {
  /** The name of each set of types that is looked up, by its members. */
  private readonly sets = new Map<string, string>();

  constructor(
    private readonly types: readonly TokenType[],
    private readonly lookahead: Lookahead,
  ) {}

  get declarations(): string[] {
    return [...this.sets].map(([members, name]) => `const ${name} = typeSet(${this.types.length}, [${members}]);`);
  }

  nextFits(expected: TokenType): string {
    return this.isAmong('cursor.type', (type) => fits(type, expected));
  }

  /** Whether the choice takes this branch, given that it takes no earlier one. */
  takes(choice: GrammarChoice, branch: GrammarStep): string {
    const firstsBySecond = new Map<string, TokenType[]>();
    for (const first of this.types) {
      const candidate = this.lookahead.candidates(choice, first).find((each) => each.branch === branch);
      if (!candidate) continue;
      const { second } = candidate;
      const test = second ? ` && ${this.isAmong('cursor.typeAfter()', (type) => second.has(type))}` : '';
      firstsBySecond.set(test, [...(firstsBySecond.get(test) ?? []), first]);
    }
    return [...firstsBySecond]
      .map(([second, firsts]) => this.isAmong('cursor.type', (type) => firsts.includes(type)) + second)
      .join(' || ');
  }

  private isAmong(subject: string, accepts: (type: TokenType) => boolean): string {
    const members = this.types.flatMap((type, index) => (accepts(type) ? [index] : []));
    if (members.length === 1) return `${subject} === ${members[0]}`;
    const key = members.join(', ');
    if (!this.sets.has(key)) this.sets.set(key, `SET_${this.sets.size}`);
    return `${this.sets.get(key)}[${subject}] === 1`;
  }
}
