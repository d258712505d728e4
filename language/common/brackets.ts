import type { IToken } from 'chevrotain';
import type { AstNode, GrammarAST } from 'langium';

const closingCalls = new WeakMap<AstNode, boolean>();

/** Whether the grammar assigns this rule call and has `)` right after it, so that its end is known before it is parsed. */
export function endsAtBracket(call: GrammarAST.AbstractElement): boolean {
  let ends = closingCalls.get(call);
  if (ends === undefined) {
    const assignment = call.$container as GrammarAST.AbstractElement;
    const siblings = (assignment.$container as Partial<GrammarAST.Group> | undefined)?.elements ?? [];
    const next = siblings[siblings.indexOf(assignment) + 1] as Partial<GrammarAST.Keyword> | undefined;
    const isInSequence = assignment.$type === 'Assignment' && assignment.$container?.$type === 'Group';
    ends = isInSequence && !assignment.cardinality && next?.value === ')' && !next.cardinality;
    closingCalls.set(call, ends);
  }
  return ends;
}

/** For each token, the index of the `)` that closes the brackets around it, or -1. */
export function closingBrackets(tokens: readonly IToken[]): Int32Array {
  const closers = new Int32Array(tokens.length);
  const open: number[] = [];
  for (let index = tokens.length - 1; index >= 0; index--) {
    if (tokens[index].image === ')') open.push(index);
    if (tokens[index].image === '(') open.pop();
    closers[index] = open.at(-1) ?? -1;
  }
  return closers;
}
