// The command that turns a won property's rules into a `strategy` in its file.
import { Refusal } from '../../checker/base/problem.js';
import type { Editor } from '../connection/editor.js';
import { strategyInsertion } from '../editing/amc/strategy-insertion.js';
import { sourceOf } from '../editing/languages.js';
import type { CommandArguments } from '../protocol.js';
import { languageOfDocument } from '../workspace/loading.js';
import type { Snapshot } from '../workspace/workspace.js';
import { isMeant } from './commands.js';

/** The property may be a member of a family. A whole family stands for its first member that is known to hold. */
export async function insertStrategy(meant: CommandArguments[1], snapshot: Snapshot, editor: Editor): Promise<void> {
  const { file, results, document } = snapshot;
  const refuse = (why: string): void => editor.tell('warning', `Cannot insert a strategy in ${file.name}: ${why}`);
  const [source, { model, declarations }] = [sourceOf(snapshot), results.loaded];
  if (!source || languageOfDocument(document) !== 'amc') return refuse('Only an .amc file can hold one.');
  const declaration = declarations.find((each) => isMeant(each, meant));
  if (!model || (declaration && results.obstacleTo(declaration))) return refuse('Mend the errors in the text first.');
  const property = declaration
    ? (results.verdictsOf(declaration).find(({ result }) => result.kind === 'truth' && result.holds)?.property ??
      declaration.members[0])
    : model.query.properties.findIndex(({ name }) => name === meant);
  if (!model.query.properties[property]) return refuse('Put the cursor on a property that a coalition wins.');

  const cancellation = new AbortController();
  const { name } = model.query.properties[property];
  const progress = editor.showProgress(`Writing the strategy for ${name}`, () => cancellation.abort());
  const response = await file.ask(results, { kind: 'controller', property }, cancellation.signal);
  progress.end();
  if (response.status === 'cancelled' || !file.isCurrent(results)) return;
  if (response.status !== 'answered') return refuse(response.problems[0].message);
  try {
    const { edit, check } = strategyInsertion(source, model.query, model.query.properties[property], response.answer);
    file.checkAfterEdit(check);
    await editor.apply(source.text.uri, results.version, edit);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    refuse(thrown.problems[0].message);
  }
}
