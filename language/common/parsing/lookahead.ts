// Decides each choice by the next token, and by the one after where two ways start alike. The first that fits wins.
import type { IToken, TokenType } from 'chevrotain';
import type { BranchCandidate, GrammarChoice, GrammarStep } from './steps.js';

/** A step, and those to go on with when its rule ends. */
export interface Continuation {
  step: GrammarStep;
  outer?: Continuation;
}

interface Openings {
  /** The tokens that can come first, and what follows each. */
  firsts: { type: TokenType; then: Continuation }[];
  canBeEmpty: boolean;
}

/** A word that is a keyword or a name has both as its categories. */
export function fits(actual: TokenType, expected: TokenType): boolean {
  return actual === expected || (actual.CATEGORIES?.includes(expected) ?? false);
}

export function firstTypes(from: Continuation): TokenType[] {
  return openings(from, undefined).firsts.map(({ type }) => type);
}

function openings(from: Continuation, end: GrammarStep): Openings {
  const found: Openings = { firsts: [], canBeEmpty: false };
  const visit = (step: GrammarStep, outer: Continuation | undefined): void => {
    if (!outer && (!step || step === end)) found.canBeEmpty = true;
    else if (!step) visit(outer!.step, outer!.outer);
    else if (step.kind === 'consume') found.firsts.push({ type: step.type, then: { step: step.next, outer } });
    else if (step.kind === 'call') visit(step.rule.start, { step: step.next, outer });
    else if (step.kind === 'action') visit(step.next, outer);
    else {
      for (const branch of step.branches) visit(branch, outer);
      if (step.form !== 'required') visit(step.next, outer);
    }
  };
  visit(from.step, from.outer);
  return found;
}

export class Lookahead {
  private readonly ways = new Map<GrammarChoice, Openings[]>();
  private readonly ambiguous: TokenType[];

  constructor(private readonly types: readonly TokenType[]) {
    this.ambiguous = types.filter((type) => type.CATEGORIES?.length);
  }

  decide(choice: GrammarChoice, first: IToken, second: IToken): BranchCandidate | undefined {
    const candidates = (choice.candidates[first.tokenTypeIdx] ??= this.candidates(choice, first.tokenType));
    for (const candidate of candidates)
      if (!candidate.second || candidate.second.has(second.tokenType)) return candidate;
    return undefined;
  }

  /** The branches that can start with a token of that type, in the order in which they are tried. */
  candidates(choice: GrammarChoice, actual: TokenType): BranchCandidate[] {
    const ways = this.waysOf(choice);
    return choice.branches.flatMap((branch, index): BranchCandidate[] => {
      const firsts = ways[index].firsts.filter(({ type }) => fits(actual, type));
      const isContested = ({ type }: { type: TokenType }): boolean =>
        ways.some((way, other) => other !== index && way.firsts.some((rival) => this.overlap(type, rival.type)));
      if (ways[index].canBeEmpty || !firsts.every(isContested)) return [{ branch }];
      if (firsts.length === 0) return [];

      const rests = firsts.map(({ then }) => openings(then, choice.end));
      if (rests.some(({ canBeEmpty }) => canBeEmpty)) return [{ branch }];
      const seconds = rests.flatMap((rest) => rest.firsts);
      return [{ branch, second: new Set(this.types.filter((each) => seconds.some(({ type }) => fits(each, type)))) }];
    });
  }

  /** The branches, and then the rest of the rule if they may be left out. */
  private waysOf(choice: GrammarChoice): Openings[] {
    let ways = this.ways.get(choice);
    if (!ways) {
      ways = choice.branches.map((step) => openings({ step }, choice.end));
      if (choice.form !== 'required') ways.push(openings({ step: choice.next }, undefined));
      this.ways.set(choice, ways);
    }
    return ways;
  }

  private overlap(one: TokenType, other: TokenType): boolean {
    return one === other || this.ambiguous.some((type) => fits(type, one) && fits(type, other));
  }
}
