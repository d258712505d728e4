import { createTokenInstance, EOF, type IToken } from 'chevrotain';
import type { RuleCall, GrammarRule, GrammarStep } from './steps.js';
import type { TreeBuilder } from './tree-builder.js';

const END = createTokenInstance(EOF, '', NaN, NaN, NaN, NaN, NaN, NaN);

/** Where the parser stands, in the text and in the grammar. Its stack is a list, so any depth is safe. */
export class ParserCursor {
  /** The index of the next token. */
  index = 0;
  /** The calls under way, outermost first. */
  readonly calls: RuleCall[] = [];
  /** For each call under way, the index of its first token. */
  readonly starts: number[] = [];
  /** How many rules are under way, not counting fragments. */
  depth = 1;
  /** For each call under way, the depth outside it. */
  private readonly depths: number[] = [];

  constructor(
    readonly tokens: readonly IToken[],
    readonly entry: GrammarRule,
    readonly tree: TreeBuilder,
  ) {}

  get rule(): GrammarRule {
    return this.calls.at(-1)?.rule ?? this.entry;
  }

  /** The names of the rules under way, outermost first. */
  get ruleNames(): string[] {
    return [this.entry.name, ...this.calls.map(({ rule }) => rule.name)];
  }

  at(index: number): IToken {
    return index < this.tokens.length ? this.tokens[index] : END;
  }

  enter(call: RuleCall): GrammarStep {
    this.calls.push(call);
    this.starts.push(this.index);
    this.depths.push(this.depth);
    if (call.rule.type) this.depth++;
    this.tree.enter(call);
    return call.rule.start;
  }

  leave(): GrammarStep {
    const call = this.calls.pop()!;
    this.starts.pop();
    this.depth = this.depths.pop()!;
    this.tree.leave(call);
    return call.next;
  }

  /** If a call of `rule` starts at the next token, the rules that led from there to that token no longer count. */
  discountWithin(rule: string): void {
    for (let at = this.calls.length - 1; this.starts[at] === this.index; at--) {
      if (this.calls[at].rule.name === rule) this.depth = this.depths[at];
    }
  }

  /** Leaves calls until so many remain. */
  unwind(remaining: number): GrammarStep {
    let step: GrammarStep;
    while (this.calls.length > remaining) step = this.leave();
    return step;
  }
}
