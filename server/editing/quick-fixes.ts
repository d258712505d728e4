import { type CodeAction, CodeActionKind, type Diagnostic, type Range, TextEdit } from 'vscode-languageserver';
import { shorten } from '../../language/common/wording.js';
import type { SourceProblem } from '../../language/source.js';
import { contains, MODEL_FILE } from '../../language/spans.js';
import type { Fix, Source } from './language.js';
import { afterEdits } from './syntax.js';

const LONGEST_IN_TITLE = 50;

/** `problems` are the server's own for the current text. The editor's `diagnostics` may be older, and only get linked. */
export function quickFixes(
  source: Source,
  problems: readonly SourceProblem[],
  range: Range,
  diagnostics: readonly Diagnostic[] = [],
): CodeAction[] {
  return problems.flatMap((problem) => {
    const { span, code, message } = problem;
    // The edits are made in the open document, so a problem in another text gets none.
    if (span?.file !== MODEL_FILE) return [];
    if (!(contains(span, range.start) || contains(range, span.start))) return [];
    const fixes = [
      ...respell(problem, span, source),
      ...(problem.fixes ?? []),
      ...(source.language.fixesFor?.(problem, source) ?? []),
    ];
    return fixes.map(({ edits, ...fix }) => ({
      ...fix,
      kind: CodeActionKind.QuickFix,
      diagnostics: diagnostics.filter(
        (shown) => shown.code === code && shown.message === message && contains(span, shown.range.start),
      ),
      edit: {
        changes: {
          [source.text.uri]: edits.map(({ range: { start, end }, newText }) =>
            TextEdit.replace({ start, end }, newText),
          ),
        },
      },
    }));
  });
}

function respell({ repair, code }: SourceProblem, span: Range, source: Source): Fix[] {
  if (repair?.kind !== 'respell') return [];
  const edits = [TextEdit.replace(span, repair.text)];
  // The parser only guesses: a likelier word may not fit there either.
  if (code === 'syntax' && repair.text) {
    const offset = source.text.offsetAt(span.start);
    if (afterEdits(source, edits).parsed.parserErrors.some(({ token }) => token.startOffset === offset)) return [];
  }
  const [before, after] = [source.text.getText(span), repair.text].map((text) =>
    shorten(text.replace(/\s+/g, ' ').trim(), LONGEST_IN_TITLE),
  );
  const change = before.includes("'") ? `Change to '${after}'` : `Change '${before}' to '${after}'`;
  return [{ title: after ? change : `Remove '${before}'`, edits, isPreferred: true }];
}
