import type { FoldingRange } from 'vscode-languageserver';
import { quote } from '../../../language/common/wording.js';
import * as ast from '../../../language/lcgs/generated/ast.js';
import { parse } from '../../../language/lcgs/full-parser.js';
import { loadText } from '../../../language/lcgs/load.js';
import { targetsOf } from '../../../language/lcgs/scope-provider.js';
import { RESERVED } from '../../../language/lcgs/tokens.js';
import type { EditingLanguage, Source } from '../language.js';
import { complete } from './completion.js';
import { appearanceOf, describe } from './describe.js';

const NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;

export const lcgs: EditingLanguage = {
  id: 'lcgs',
  parse: (text) => parse(text),
  load: (text) => loadText(text, {}),
  targetsOf,
  appearanceOf,
  describe,
  objectionTo,
  folds,
  complete,
};

function objectionTo(name: string): string | undefined {
  if (RESERVED.has(name)) return `${quote(name)} is a keyword.`;
  return NAME.test(name) ? undefined : 'A name is made of letters, digits and `_`, and does not start with a digit.';
}

/** An `endtemplate` stays in view. */
function folds({ parsed }: Source): FoldingRange[] {
  return (parsed.value as ast.LcgsFile).declarations
    .flatMap((declaration) => [declaration, ...(ast.isTemplate(declaration) ? declaration.members : [])])
    .map((node) => {
      const { start, end } = node.$cstNode!.range;
      return { startLine: start.line, endLine: end.line - Number(ast.isTemplate(node)) };
    });
}
