// One explorer's tab. Passes the page's calls on to the server.
import { CancellationTokenSource, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Bookmark, ExplorerReply } from '../../server/explorer/protocol.js';
import { nameOf } from '../file-names.js';
import { serveCall } from './calls.js';
import type { Call, FromPage, ToPage } from './messages.js';
import { pageOf } from './page.js';

export class ExplorerPanel {
  private readonly panel: WebviewPanel;
  private readonly pending = new Map<number, CancellationTokenSource>();
  private bookmark?: Bookmark;
  /** Why there is no file to ask about any more. */
  private loss?: string;
  private isOpen = true;

  constructor(
    extension: Uri,
    private readonly client: BaseLanguageClient,
    private uri: Uri,
    onClose: () => void,
  ) {
    const bundles = Uri.joinPath(extension, 'dist');
    this.panel = window.createWebviewPanel('amc.explorer', titleFor(uri), ViewColumn.Beside, {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [bundles],
      retainContextWhenHidden: true,
    });
    this.panel.iconPath = Uri.joinPath(extension, 'media', 'file.svg');
    this.panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    this.panel.webview.html = pageOf(this.panel.webview, bundles);
    this.panel.onDidDispose(() => {
      this.isOpen = false;
      this.dropCalls();
      onClose();
    });
  }

  get file(): Uri | undefined {
    return this.loss ? undefined : this.uri;
  }

  show(bookmark?: Bookmark): void {
    this.bookmark = bookmark ?? this.bookmark;
    if (this.panel.viewColumn) this.panel.reveal();
    this.post({ kind: 'show', bookmark });
  }

  followTo(uri: Uri): void {
    this.uri = uri;
    this.panel.title = titleFor(uri);
    this.post({ kind: 'stale', message: `The model is now ${placeOf(uri)}.` });
  }

  /** Detaches the panel from its file for good, since the file's name may go to another model. */
  lose(message: string): void {
    this.loss = message;
    this.post({ kind: 'stale', message });
  }

  post(message: ToPage): void {
    if (this.isOpen) void this.panel.webview.postMessage(message);
  }

  close(): void {
    this.panel.dispose();
  }

  private receive(message: FromPage): void {
    switch (message.kind) {
      case 'ready':
        // A page that is reloaded numbers its calls from the start, and would take an old reply for a new one.
        this.dropCalls();
        return this.post({ kind: 'show', bookmark: this.bookmark });
      case 'showing':
        return void (this.bookmark = message.bookmark);
      case 'cancel':
        return this.pending.get(message.id)?.cancel();
      case 'call':
        return void this.serve(message.id, message.call);
    }
  }

  private async serve(id: number, call: Call): Promise<void> {
    const source = new CancellationTokenSource();
    this.pending.set(id, source);
    const reply: ExplorerReply<unknown> = this.loss
      ? { status: 'stale', message: this.loss }
      : await serveCall(call, { client: this.client, uri: this.uri, token: source.token });
    if (this.pending.get(id) !== source) return;
    this.pending.delete(id);
    this.post({ kind: 'reply', id, reply });
  }

  private dropCalls(): void {
    for (const source of this.pending.values()) source.cancel();
    this.pending.clear();
  }
}

function titleFor(uri: Uri): string {
  return `Explore ${placeOf(uri)}`;
}

/** Names a file with its folders, since two models may have one name. */
function placeOf(uri: Uri): string {
  return workspace.getWorkspaceFolder(uri) ? workspace.asRelativePath(uri) : nameOf(uri);
}
