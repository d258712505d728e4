// Langium's services, for every input language.
import {
  type AstNode,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  DefaultLangiumDocumentFactory,
  DefaultServiceRegistry,
  eagerLoad,
  EmptyFileSystem,
  type LangiumCoreServices,
  inject,
  type ParseResult,
  type URI,
} from 'langium';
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
import { AmcModule } from '../../language/amc/module.js';
import { AmcGeneratedModule, WorkbenchGeneratedSharedModule } from '../../language/generated/module.js';
import { IsplGeneratedModule, IsplGeneratedSharedModule } from '../../language/ispl/generated/module.js';
import { IsplModule } from '../../language/ispl/module.js';
import { languageOf } from '../../language/languages.js';
import { LcgsGeneratedModule, LcgsGeneratedSharedModule } from '../../language/lcgs/generated/module.js';
import { LcgsModule } from '../../language/lcgs/module.js';
import { PrismGeneratedModule, PrismGeneratedSharedModule } from '../../language/prism/generated/module.js';
import { PrismModule } from '../../language/prism/module.js';
import { APPLY_FIX, takesFixesAsCommands } from '../editing/code-actions.js';
import { editingCapabilities } from '../editing/serve.js';
import { COMMANDS } from '../protocol.js';
import { holdsProperties, languageOfText } from '../workspace/loading.js';

/** The server knows only the open files and what the client tells it, and reads nothing from disk. */
export function createServices(connection: Connection, longestText: () => number): LangiumSharedServices {
  const shared = inject(createDefaultSharedModule({ connection, ...EmptyFileSystem }), WorkbenchGeneratedSharedModule, {
    workspace: {
      LangiumDocumentFactory: (services: LangiumSharedServices) => new BoundedDocuments(services, longestText),
    },
    ServiceRegistry: (services: LangiumSharedServices) => new AnyCaseRegistry(services),
    lsp: {
      LanguageServer: (services: LangiumSharedServices) => new WorkbenchServer(services),
      // `Workspace` follows the edits.
      DocumentUpdateHandler: () => ({ onWatchedFilesChange: () => ({ dispose: (): void => {} }) }),
    },
  });
  // `serveEditing` completes. Langium's own provider would build a second parser at each start.
  const noCompletion = { lsp: { CompletionProvider: (): undefined => undefined } };
  shared.ServiceRegistry.register(inject(createDefaultModule({ shared }), AmcGeneratedModule, AmcModule, noCompletion));
  // Each grammar has syntax-tree types of its own, which Langium keeps among the shared services.
  for (const [types, generated, own] of [
    [IsplGeneratedSharedModule, IsplGeneratedModule, IsplModule],
    [LcgsGeneratedSharedModule, LcgsGeneratedModule, LcgsModule],
    [PrismGeneratedSharedModule, PrismGeneratedModule, PrismModule],
  ] as const) {
    const apart = inject(createDefaultSharedCoreModule(EmptyFileSystem), types);
    shared.ServiceRegistry.register(inject(createDefaultCoreModule({ shared: apart }), generated, own));
  }
  // Loading a model resolves its names and finds every problem in its text.
  shared.workspace.DocumentBuilder.updateBuildOptions = { eagerLinking: false, validation: false };
  return shared;
}

/** A text that loading will refuse for its size is not parsed. */
class BoundedDocuments extends DefaultLangiumDocumentFactory {
  constructor(
    services: LangiumSharedServices,
    private readonly longestText: () => number,
  ) {
    super(services);
  }

  protected override async parseAsync<Root extends AstNode>(uri: URI, text: string): Promise<ParseResult<Root>> {
    const document = this.textDocuments?.get(uri);
    const rule = document && holdsProperties(document) ? 'PropertyFile' : undefined;
    if (text.length <= this.longestText()) return this.parse<Root>(uri, text, { rule });
    return Object.assign(this.parse<Root>(uri, ''), { overflowed: true });
  }
}

/** Knows `MODEL.AMC` for a model, even if the editor does not. */
class AnyCaseRegistry extends DefaultServiceRegistry {
  override getServices(uri: URI): LangiumCoreServices {
    const text = this.textDocuments?.get(uri);
    return this.languageIdMap.get((text ? languageOfText(text) : languageOf(uri.path)) ?? '') ?? super.getServices(uri);
  }
}

class WorkbenchServer extends DefaultLanguageServer {
  /** A language's parser is built when its first file opens. */
  protected override eagerLoadServices(): void {
    eagerLoad(this.services);
  }

  protected override buildInitializeResult(params: InitializeParams): InitializeResult {
    const { capabilities } = super.buildInitializeResult(params);
    const fixCommands = takesFixesAsCommands(params.capabilities) ? [APPLY_FIX] : [];
    return {
      serverInfo: { name: 'AMC Workbench' },
      capabilities: {
        ...capabilities,
        ...editingCapabilities(params.capabilities),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeLensProvider: { resolveProvider: false },
        executeCommandProvider: { commands: [...Object.values(COMMANDS), ...fixCommands] },
      },
    };
  }

  /** Leaves out Langium's configuration service, which registers itself even with editors that do not allow that. */
  protected override fireInitializedOnDefaultServices(params: InitializedParams): void {
    void this.services.workspace.WorkspaceManager.initialized(params);
  }
}
