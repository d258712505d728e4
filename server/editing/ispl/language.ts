import type { AstNode, Reference } from 'langium';
import type { FoldingRange } from 'vscode-languageserver';
import { quote } from '../../../language/common/wording.js';
import * as ast from '../../../language/ispl/generated/ast.js';
import { parse } from '../../../language/ispl/full-parser.js';
import { loadText } from '../../../language/ispl/load.js';
import { find, settingOf, tablesFor } from '../../../language/ispl/names.js';
import { ENVIRONMENT, RESERVED } from '../../../language/ispl/vocabulary.js';
import type { EditingLanguage, Source } from '../language.js';
import { complete } from './completion.js';
import { appearanceOf, describe } from './describe.js';
import { fixesFor } from './fixes.js';
import { sectionsOf } from './sections.js';

const NAME = /^(?![μµν])[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;
const SPECIAL = `The name ${quote(ENVIRONMENT)} gives an agent a meaning of its own.`;

export const ispl: EditingLanguage = {
  id: 'ispl',
  parse: (text) => parse(text),
  load: (text) => loadText(text, {}),
  targetsOf,
  appearanceOf,
  describe,
  objectionTo,
  objectionToRenaming: (node) => (ast.isAgent(node) && node.name === ENVIRONMENT ? SPECIAL : undefined),
  folds,
  complete,
  fixesFor,
};

function targetsOf(node: AstNode, _source: Source, property: string): AstNode[] {
  const { $refText } = (node as unknown as Record<string, Reference>)[property];
  return [find(tablesFor(node, property, settingOf(node)), $refText) ?? []].flat();
}

function objectionTo(name: string): string | undefined {
  if (name === ENVIRONMENT) return SPECIAL;
  if (RESERVED.has(name)) return `${quote(name)} is a keyword.`;
  return NAME.test(name)
    ? undefined
    : 'A name is made of letters, digits and `_`, and does not start with a digit, `μ` or `ν`.';
}

/** A section's `end` stays in view. */
function folds(source: Source): FoldingRange[] {
  const lineAt = (offset: number): number => source.text.positionAt(offset).line;
  return sectionsOf(source.text.getText()).flatMap(({ start, end }) =>
    end === undefined ? [] : { startLine: lineAt(start), endLine: lineAt(end) - 1 },
  );
}
