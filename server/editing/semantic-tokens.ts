// Colours each name by what it refers to. The TextMate grammar colours the rest.
import {
  SemanticTokenModifiers,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
  SemanticTokenTypes,
} from 'vscode-languageserver';
import type { Source } from './language.js';
import { occurrencesIn } from './occurrences.js';

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: Object.values(SemanticTokenTypes),
  tokenModifiers: [SemanticTokenModifiers.declaration, SemanticTokenModifiers.readonly],
};

/** A bit for each of the legend's modifiers. */
const [DECLARATION, READONLY] = [1, 2];

export function semanticTokensOf(source: Source): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { token, targets, isDeclaration } of occurrencesIn(source)) {
    if (targets.length === 0) continue;
    const { token: type, isConstant } = source.language.appearanceOf(targets[0]);
    const { line, character } = token.range.start;
    const modifiers = (isDeclaration ? DECLARATION : 0) | (isConstant ? READONLY : 0);
    builder.push(line, character, token.length, LEGEND.tokenTypes.indexOf(type), modifiers);
  }
  return { data: builder.build().data };
}
