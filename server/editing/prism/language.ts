import type { FoldingRange } from 'vscode-languageserver';
import { quote } from '../../../language/common/wording.js';
import { parse } from '../../../language/prism/full-parser.js';
import * as ast from '../../../language/prism/generated/ast.js';
import { loadText } from '../../../language/prism/load.js';
import { RESERVED } from '../../../language/prism/tokens.js';
import type { EditingLanguage, Source } from '../language.js';
import { complete } from './completion.js';
import { appearanceOf, describe, describeKeyword } from './describe.js';
import { namesakesOf, targetsOf } from './names.js';

const NAME = /^[A-Za-z_]\w*$/;

export const prism: EditingLanguage = {
  id: 'prism',
  parse: (text) => parse(text),
  load: (text) => loadText(text, {}),
  targetsOf,
  namesakesOf,
  appearanceOf,
  describe,
  describeKeyword,
  objectionTo,
  folds,
  quotesNames: true,
  complete,
};

export const prismProperties: EditingLanguage = {
  ...prism,
  parse: (text) => parse(text, 'PropertyFile'),
  load: (text, model = '') => loadText(model, { formula: text, formulaFiles: [0] }),
};

function objectionTo(name: string): string | undefined {
  if (RESERVED.has(name) || name === 'deadlock') return `${quote(name)} is a keyword.`;
  return NAME.test(name) ? undefined : 'A name is made of letters, digits and `_`, and does not start with a digit.';
}

/** The word that ends a block stays in view. */
function folds({ parsed }: Source): FoldingRange[] {
  return (parsed.value as ast.ModelFile | ast.PropertyFile).declarations
    .flatMap((declaration) => [declaration, ...(ast.isModule(declaration) ? declaration.commands : [])])
    .map((node) => {
      const { start, end } = node.$cstNode!.range;
      const isBlock = ast.isModule(node) || ast.isPlayer(node) || ast.isRewards(node) || ast.isInit(node);
      return { startLine: start.line, endLine: end.line - Number(isBlock) };
    });
}
