// VS Code redraws lenses only after a pause in typing, whatever an extension asks. Until then, a note beside an
// outdated lens says that it no longer counts.
import { type Disposable, Range, type TextDocument, ThemeColor, window, workspace } from 'vscode';
import { onResults } from './results.js';

/** VS Code does not say when it has drawn the lenses that it was given. This wait is ample, also on a busy machine. */
const DRAWING_MILLISECONDS = 2000;

export class TrailingLenses implements Disposable {
  private readonly note = window.createTextEditorDecorationType({
    after: {
      contentText: '↻ Edited: the last verdict no longer counts',
      color: new ThemeColor('editorWarning.foreground'),
      margin: '0 0 0 2em',
    },
  });
  /** For each URI, the properties whose lenses may show a verdict. */
  private readonly decided = new Map<string, Set<string>>();
  private readonly outdated = new Map<string, string[]>();
  /** For each URI, the lines with a note. An edit to a PRISM model outdates the lenses of a file that may be hidden. */
  private readonly marked = new Map<string, number[]>();
  private readonly subscriptions = [
    this.note,
    window.onDidChangeVisibleTextEditors(() => this.marked.forEach((lines, uri) => this.mark(uri, lines))),
    workspace.onDidCloseTextDocument(({ uri }) =>
      [this.decided, this.outdated, this.marked].forEach((map) => map.delete(uri.toString())),
    ),
    onResults(({ uri, declarations }) => {
      const shown = this.decided.get(uri) ?? new Set();
      this.decided.set(uri, shown);
      const outdated = declarations.filter(({ name, members }) => {
        if (!members.some(({ verdict, number }) => verdict ?? number)) return shown.has(name);
        shown.add(name);
        return false;
      });
      this.outdated.set(
        uri,
        outdated.map(({ name }) => name),
      );
      this.mark(
        uri,
        outdated.filter(({ status }) => status !== 'running').map(({ range }) => range.start.line),
      );
    }),
  ];

  /** Call when VS Code has been given lenses for this version. */
  delivered(document: TextDocument, version: number): void {
    setTimeout(() => {
      if (document.version !== version) return;
      const uri = document.uri.toString();
      for (const name of this.outdated.get(uri) ?? []) this.decided.get(uri)?.delete(name);
      this.mark(uri, []);
    }, DRAWING_MILLISECONDS);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private mark(uri: string, lines: number[]): void {
    if (lines.length > 0) this.marked.set(uri, lines);
    else this.marked.delete(uri);
    const ends = lines.map((line) => new Range(line, Number.MAX_SAFE_INTEGER, line, Number.MAX_SAFE_INTEGER));
    for (const editor of window.visibleTextEditors) {
      if (editor.document.uri.toString() === uri) editor.setDecorations(this.note, ends);
    }
  }
}
