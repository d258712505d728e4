// What the server tells the editor unasked. An editor may lack, or refuse, anything but diagnostics.
import {
  type ClientCapabilities,
  CodeLensRefreshRequest,
  type Connection,
  MessageType,
  SemanticTokensRefreshRequest,
  ShowMessageNotification,
  type TextEdit,
  type WorkDoneProgressServerReporter,
} from 'vscode-languageserver';
import type { Progress } from '../../checker/base/options.js';
import { type ClientFeatures, RESULTS_NOTIFICATION } from '../protocol.js';
import type { Results } from '../results/results.js';
import { diagnosticsOf } from '../views/diagnostics.js';
import { fileResultsOf } from '../views/file-results.js';
import { plainLine } from '../plain-text.js';
import { describeProgress } from '../views/wording.js';
import { diagnosticsFor } from './capabilities.js';

/** VS Code redraws lenses only after a pause in the requests to do so. */
export const REDRAW_MILLISECONDS = 750;
/** A check quicker than this shows no progress notification. */
const QUIET_MILLISECONDS = 300;

export interface ProgressDisplay {
  report(progress: Progress): void;
  end(): void;
}

export class Editor {
  capabilities: ClientCapabilities = {};
  private lastRedraw = 0;

  constructor(private readonly connection: Connection) {}

  get features(): ClientFeatures {
    return this.capabilities.experimental?.amc ?? {};
  }

  get takesEdits(): boolean {
    return this.capabilities.workspace?.applyEdit === true;
  }

  /** An editor that knows versions refuses the edit if the text has changed since. */
  async apply(uri: string, version: number, edit: TextEdit): Promise<void> {
    const changes = this.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits: [edit] }] }
      : { changes: { [uri]: [edit] } };
    if (this.takesEdits) await this.connection.workspace.applyEdit(changes);
    else this.tell('warning', 'This editor lets a server change no text.');
  }

  publish(uri: string, results: Results): void {
    void this.updateViews(uri, results, results.version);
  }

  /**
   * The diagnostics of a withdrawal name no version, since their places are still those of the text before the edit.
   */
  publishWithdrawal(uri: string, results: Results): Promise<unknown> {
    return this.updateViews(uri, results);
  }

  /** The colours of a properties file depend on its model. */
  recolour(): void {
    if (this.capabilities.workspace?.semanticTokens?.refreshSupport)
      this.send(this.connection.sendRequest(SemanticTokensRefreshRequest.type));
  }

  tell(severity: 'error' | 'warning', text: string): void {
    const type = severity === 'error' ? MessageType.Error : MessageType.Warning;
    this.send(this.connection.sendNotification(ShowMessageNotification.type, { type, message: plainLine(text) }));
  }

  log(context: string, cause: unknown): void {
    this.connection.console.error(`${context}: ${cause instanceof Error ? cause.stack : String(cause)}`);
  }

  showProgress(title: string, onCancel: () => void): ProgressDisplay {
    let reporter: WorkDoneProgressServerReporter | undefined;
    let hasEnded = false;
    const begin = async (): Promise<void> => {
      reporter = await this.connection.window.createWorkDoneProgress();
      reporter.token.onCancellationRequested(onCancel);
      reporter.begin(plainLine(title), undefined, undefined, true);
      if (hasEnded) reporter.done();
    };
    const quiet = setTimeout(() => this.send(begin()), QUIET_MILLISECONDS);
    return {
      report: (progress) => {
        reporter?.report(describeProgress(progress));
        if (performance.now() - this.lastRedraw > REDRAW_MILLISECONDS) this.redrawLenses();
      },
      end: () => {
        hasEnded = true;
        clearTimeout(quiet);
        reporter?.done();
      },
    };
  }

  /** All views are told at once, so that they agree. Ends when the messages have left. */
  private updateViews(uri: string, results: Results, version?: number): Promise<unknown> {
    const diagnostics = diagnosticsFor(this.capabilities, diagnosticsOf(results));
    const messages = [this.connection.sendDiagnostics({ uri, version, diagnostics })];
    if (this.features.results)
      messages.push(this.connection.sendNotification(RESULTS_NOTIFICATION, fileResultsOf(uri, results)));
    this.redrawLenses();
    for (const message of messages) this.send(message);
    return Promise.allSettled(messages);
  }

  private redrawLenses(): void {
    if (!this.capabilities.workspace?.codeLens?.refreshSupport) return;
    this.lastRedraw = performance.now();
    this.send(this.connection.sendRequest(CodeLensRefreshRequest.type));
  }

  private send(message: Promise<unknown>): void {
    message.catch((cause) => this.log('The editor refused a message', cause));
  }
}
