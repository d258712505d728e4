import { type AstNode, AstUtils } from 'langium';
import { parse } from '../../../language/amc/full-parser.js';
import { loadText } from '../../../language/amc/load.js';
import { agentsFor, type Naming, resolve, tableOf } from '../../../language/amc/names.js';
import { canonical, COMMON_NOUNS, DECLARATION_WORDS, RESERVED } from '../../../language/amc/vocabulary.js';
import { quote } from '../../../language/common/wording.js';
import * as ast from '../../../language/generated/ast.js';
import { builtInOf } from '../../../language/amc/built-ins.js';
import type { EditingLanguage, Source } from '../language.js';
import { analysisOf } from './analysis.js';
import { complete } from './completion.js';
import { appearanceOf, describe } from './describe.js';
import { fixesFor } from './fixes.js';
import { format } from './format.js';
import { describeKeyword } from './keyword-meanings.js';

const NAME = new RegExp(`^(?:${ast.WorkbenchTerminals.ID.source})$`, 'u');
/** Most of these would parse as names, but would mislead a reader. */
const KEYWORDS = new Set([
  ...RESERVED,
  ...[...DECLARATION_WORDS].filter((word) => !COMMON_NOUNS.has(word)),
  ...'when in allow otherwise forces forall exists bool int'.split(' '),
]);

export const amc: EditingLanguage = {
  id: 'amc',
  parse: (text) => parse(text),
  load: (text) => loadText(text, {}),
  targetsOf,
  appearanceOf,
  describe,
  describeKeyword,
  objectionTo,
  complete,
  format,
  fixesFor,
};

function objectionTo(name: string): string | undefined {
  if (KEYWORDS.has(canonical(name))) return `${quote(name)} is a keyword.`;
  if (NAME.test(name)) return undefined;
  return 'A name is made of letters, digits and `_`, and does not start with a digit, `μ` or `ν`.';
}

function targetsOf(node: AstNode, source: Source): AstNode[] {
  if (ast.isMention(node)) return movesMeant(node, source);
  if (ast.isReference(node) && builtInOf(node)) return [];
  const declared = resolve(node as Naming);
  if (!declared) return [];
  const guarded = ast.isReference(node) && !node.owner && !AstUtils.hasContainerOfType(node, ast.isMove);
  if (!guarded || !ast.isBinder(declared) || !ast.isMove(declared.$container)) return [declared];
  // A guard or an effect speaks of the parameter of that name in each move on its list.
  return declared.$container.$container.moves.flatMap((move) => tableOf(move).get(declared.name) ?? []);
}

/** An `allow` names the move of each of its agents, and a column that of one. */
function movesMeant(mention: ast.Mention, source: Source): ast.Move[] {
  const { $container: holder, target } = mention;
  let agents = agentsFor(mention);
  if (agents.length > 1 && ast.isColumn(holder)) {
    const agent = analysisOf(source)?.layout.agents[holder.$containerIndex!];
    if (agent) agents = [agent.declaration];
  }
  return agents.map((agent) => tableOf(agent).get(target.$refText)).filter(ast.isMove);
}
