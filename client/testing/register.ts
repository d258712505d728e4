// Properties in the Test Explorer.
import {
  type CancellationToken,
  commands,
  type ExtensionContext,
  type TestItem,
  TestMessage,
  TestRunProfileKind,
  type TestRunRequest,
  tests,
  Uri,
  workspace,
} from 'vscode';
import { COMMANDS } from '../../server/protocol.js';
import { ModelFiles } from './model-files.js';

export function registerTests(context: ExtensionContext, serverStarted: Promise<void>): void {
  const controller = tests.createTestController('amc', 'AMC properties');
  const cancel = (uri: string, name?: string): void => void commands.executeCommand(COMMANDS.cancel, uri, name);
  const files = new ModelFiles(controller, cancel);
  const discover = (): Promise<void> => files.discover();

  /** The server knows only open files. It has sent their results by the time that it gives their lenses. */
  const load = async ({ id }: TestItem): Promise<void> => {
    await serverStarted;
    const { uri } = await workspace.openTextDocument(Uri.parse(id));
    await commands.executeCommand('vscode.executeCodeLensProvider', uri);
  };

  const runTests = async (request: TestRunRequest, token: CancellationToken): Promise<void> => {
    const run = controller.createTestRun(request, undefined, false);
    const within = (item: TestItem | undefined, items: readonly TestItem[]): boolean =>
      item !== undefined && (items.includes(item) || within(item.parent, items));
    const isWanted = (item: TestItem): boolean =>
      (!request.include || within(item, request.include)) && !within(item, request.exclude ?? []);
    try {
      // VS Code does not wait for the search that it starts, and starts none until the Testing view is shown.
      if (!request.include) await discover();
      for (const [id, file] of [...files.tests]) {
        if (token.isCancellationRequested) break;
        if (!isWanted(file.item) && !request.include?.some((item) => within(item, [file.item]))) continue;
        try {
          await load(file.item);
        } catch (cause) {
          // A file that cannot be opened must not keep the others from running.
          run.errored(file.item, new TestMessage(cause instanceof Error ? cause.message : String(cause)));
          continue;
        }
        await file.run(run, isWanted, async (names) => {
          const cancelling = token.onCancellationRequested(() => names.forEach((name) => cancel(id, name)));
          const checks = names.map((name) => commands.executeCommand(COMMANDS.checkProperty, id, name));
          await Promise.all(checks).finally(() => cancelling.dispose());
        });
      }
    } finally {
      run.end();
    }
  };

  controller.resolveHandler = (item) => (item ? load(item) : discover());
  controller.refreshHandler = discover;
  controller.createRunProfile('Check', TestRunProfileKind.Run, runTests, true);
  context.subscriptions.push(controller, files.follow());
}
