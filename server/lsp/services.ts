// Langium's services, for every input language.
import { EmptyFileSystem, inject, type LangiumDocument } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  DefaultLanguageServer,
  type LangiumSharedServices,
} from 'langium/lsp';
import {
  type Connection,
  type InitializedParams,
  type InitializeParams,
  type InitializeResult,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { loadDocument } from '../../language/amc/load.js';
import { AmcModule } from '../../language/amc/module.js';
import { AmcGeneratedModule, WorkbenchGeneratedSharedModule } from '../../language/generated/module.js';
import type { LoadedModel, LoadOptions } from '../../language/source.js';
import { EDITING_CAPABILITIES } from '../editing/serve.js';
import { COMMANDS } from '../protocol.js';

/** A model never refers to another file, so the server knows only the open ones and reads nothing from disk. */
export function createServices(connection: Connection): LangiumSharedServices {
  const shared = inject(createDefaultSharedModule({ connection, ...EmptyFileSystem }), WorkbenchGeneratedSharedModule, {
    lsp: {
      LanguageServer: (services: LangiumSharedServices) => new WorkbenchServer(services),
      // `Workspace` follows the edits.
      DocumentUpdateHandler: () => ({ onWatchedFilesChange: () => ({ dispose: (): void => {} }) }),
    },
  });
  shared.ServiceRegistry.register(inject(createDefaultModule({ shared }), AmcGeneratedModule, AmcModule));
  // Loading a model finds every problem in its text.
  shared.workspace.DocumentBuilder.updateBuildOptions = { validation: false };
  return shared;
}

export function load(document: LangiumDocument, limits: LoadOptions['limits']): LoadedModel {
  return loadDocument(document, { limits });
}

class WorkbenchServer extends DefaultLanguageServer {
  protected override buildInitializeResult(params: InitializeParams): InitializeResult {
    const { capabilities } = super.buildInitializeResult(params);
    return {
      serverInfo: { name: 'AMC Workbench' },
      capabilities: {
        ...capabilities,
        ...EDITING_CAPABILITIES,
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeLensProvider: { resolveProvider: false },
        executeCommandProvider: { commands: Object.values(COMMANDS) },
      },
    };
  }

  /** Leaves out Langium's configuration service, which registers itself even with editors that do not allow that. */
  protected override fireInitializedOnDefaultServices(params: InitializedParams): void {
    void this.services.workspace.WorkspaceManager.initialized(params);
  }
}
