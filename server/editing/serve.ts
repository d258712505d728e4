// Answers the editing requests, each from the text after the last edit. These replace Langium's handlers.
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { completionsFor, symbolsFor } from '../connection/capabilities.js';
import type { Editor } from '../connection/editor.js';
import type { Snapshot, Workspace } from '../workspace/workspace.js';
import { codeActionProviderFor, codeActionsFor } from './code-actions.js';
import { formattingEdits } from './formatting.js';
import type { Source } from './language.js';
import { siblingsOf, sourceOf } from './languages.js';
import { definitionsAt, highlightsAt, referencesAt } from './navigation.js';
import { foldsOf, outlineOf } from './outline.js';
import { quickFixes } from './quick-fixes.js';
import { prepareRename, rename } from './rename.js';
import { legendFor, semanticTokensOf } from './semantic-tokens.js';

export function editingCapabilities(client: ClientCapabilities): ServerCapabilities {
  return {
    completionProvider: { triggerCharacters: ['.', '(', '"'] },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: !client.textDocument?.rename?.prepareSupport || { prepareProvider: true },
    documentSymbolProvider: true,
    workspaceSymbolProvider: undefined,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: legendFor(client), full: true },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    codeActionProvider: codeActionProviderFor(client),
  };
}

export function serveEditing(connection: Connection, workspace: Workspace, editor: Editor): void {
  const answer =
    <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
      compute: (source: Source, params: Params, snapshot: Snapshot) => Answer,
    ) =>
    async (params: Params): Promise<Answer | null> => {
      const snapshot = await workspace.snapshotAsAsked(params.textDocument.uri);
      const source = snapshot && sourceOf(snapshot);
      return source ? compute(source, params, snapshot) : null;
    };

  // An editor asks once for a word, at its first letter. So the answer must come even if the next letters are quicker.
  connection.onCompletion(async ({ textDocument, position, context }) => {
    const snapshot = await workspace.snapshotAsAsked(textDocument.uri, position);
    const source = snapshot && sourceOf(snapshot);
    if (!source || (context?.triggerCharacter === '"' && !source.language.quotesNames)) return null;
    const items = source.language.complete?.(source, source.text.offsetAt(position), context?.triggerCharacter) ?? [];
    return completionsFor(editor.capabilities, items);
  });
  connection.onDefinition(answer((source, { position }) => definitionsAt(source, position)));
  connection.onReferences(
    answer((source, { position, context }) =>
      referencesAt(source, position, context.includeDeclaration, siblingsOf(source, workspace)),
    ),
  );
  connection.onDocumentHighlight(answer((source, { position }) => highlightsAt(source, position)));
  connection.onPrepareRename(answer((source, { position }) => prepareRename(source, position)));
  connection.onRenameRequest(
    answer((source, { position, newName }) => ({
      changes: rename(source, position, newName, siblingsOf(source, workspace)),
    })),
  );
  connection.onDocumentSymbol(
    answer((source, { textDocument }) => symbolsFor(editor.capabilities, textDocument.uri, outlineOf(source))),
  );
  connection.onFoldingRanges(answer(foldsOf));
  const semanticTokens = answer((source) => semanticTokensOf(source, legendFor(editor.capabilities)));
  connection.languages.semanticTokens.on(async (params) => (await semanticTokens(params)) ?? { data: [] });
  connection.onDocumentFormatting(answer((source, { options }) => formattingEdits(source, options)));
  connection.onDocumentRangeFormatting(answer((source, { options, range }) => formattingEdits(source, options, range)));
  connection.onCodeAction(
    answer((source, { range, context }, { results }) => {
      if (context.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== CodeActionKind.Empty)) return [];
      return codeActionsFor(
        editor.capabilities,
        source,
        quickFixes(source, results.problems(), range, context.diagnostics),
      );
    }),
  );
}
