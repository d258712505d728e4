import { ErrorCodes, type ExecuteCommandParams, ResponseError } from 'vscode-languageserver';
import type { PropertyDeclaration } from '../../language/source.js';
import { MODEL_FILE } from '../../language/spans.js';
import { type CommandArguments, COMMANDS } from '../protocol.js';
import type { Editor } from '../connection/editor.js';
import { holdsProperties, languageOfDocument, takesQuery } from '../workspace/loading.js';
import type { Snapshot, Workspace } from '../workspace/workspace.js';

const NO_QUERY =
  'An LCGS model has no properties of its own. Give it a query with “AMC: Check a Query…” (amc.checkQuery).';

const NO_PROPERTIES = 'A PRISM model has no properties of its own. Open its .props file, and check that.';

export function argumentsOf({ command, arguments: given = [] }: ExecuteCommandParams): CommandArguments {
  if (!Object.values<string>(COMMANDS).includes(command)) {
    throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
  }
  const [uri, property] = given as unknown[];
  if (typeof uri !== 'string') throw new ResponseError(ErrorCodes.InvalidParams, `${command} needs the URI of a file.`);
  return typeof property === 'string' || typeof property === 'number' ? [uri, property] : [uri];
}

export async function execute(
  command: string,
  property: CommandArguments[1],
  { file, results, document }: Snapshot,
  editor: Editor,
): Promise<void> {
  const all = results.loaded.declarations;
  const chosen = command === COMMANDS.checkAll ? all : all.filter((declaration) => isMeant(declaration, property));
  if (command === COMMANDS.cancel) return file.cancel(property === undefined ? undefined : chosen);
  if (all.length === 0 && takesQuery(document)) return editor.tell('warning', NO_QUERY);
  if (languageOfDocument(document) === 'prism' && !holdsProperties(document.textDocument))
    return editor.tell('warning', NO_PROPERTIES);
  if (chosen.length === 0 && results.loaded.model)
    return editor.tell('warning', whyNothing(command, property, file.name));
  file.explainObstacle(results, chosen);
  await file.check(results, chosen);
}

export async function checkQuery(
  uri: string,
  query: CommandArguments[1],
  workspace: Workspace,
  editor: Editor,
): Promise<void> {
  if (typeof query !== 'string') {
    throw new ResponseError(ErrorCodes.InvalidParams, `${COMMANDS.checkQuery} needs the text of a query.`);
  }
  const snapshot = await workspace.setQuery(uri, query);
  if (!snapshot) editor.tell('warning', 'Open an LCGS model to check a query.');
  else if (snapshot.file.query !== undefined) await execute(COMMANDS.checkAll, undefined, snapshot, editor);
}

export function isMeant({ name, span }: PropertyDeclaration, property: CommandArguments[1]): boolean {
  if (typeof property !== 'number') return name === property;
  return span.file === MODEL_FILE && span.start.line <= property && property <= span.end.line;
}

function whyNothing(command: string, property: CommandArguments[1], file: string): string {
  if (command === COMMANDS.checkAll) return `${file} has no properties to check.`;
  return typeof property === 'string'
    ? `${file} has no property named ${property}.`
    : 'Put the cursor on a property to check it.';
}
