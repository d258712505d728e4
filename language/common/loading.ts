// What every language's load.ts does alike.
import { type AstNode, CstUtils, type LangiumDocument } from 'langium';
import { Refusal } from '../../checker/base/problem.js';
import { DEFAULT_LIMITS, limitMessage, type TextLimits } from '../limits.js';
import type { LoadedModel, LoadOptions, SourceProblem, SyntaxProblem } from '../source.js';
import type { GuardedParseResult } from './parser.js';
import { TOO_DEEP } from './problems.js';
import { watched } from './watch.js';

/** Loads a document that is already parsed, and remembers the result for the default options. */
export function documentLoader<Root extends AstNode>(
  load: (text: string, parsed: GuardedParseResult<Root>, options: LoadOptions) => LoadedModel,
): (document: LangiumDocument, options?: LoadOptions) => LoadedModel {
  const loadedFiles = new WeakMap<GuardedParseResult<Root>, LoadedModel>();
  return (document, options = {}) => {
    const parsed = document.parseResult as GuardedParseResult<Root>;
    const text = document.textDocument.getText();
    const loadAfresh = (): LoadedModel =>
      refuseOversized(text, options) ?? withinHeap(() => load(text, parsed, options));
    const { formula, constants, strategies, limits = {} } = options;
    if (formula !== undefined || constants?.size || strategies || Object.keys(limits).length > 0) return loadAfresh();
    if (!loadedFiles.has(parsed)) loadedFiles.set(parsed, loadAfresh());
    return loadedFiles.get(parsed)!;
  };
}

function withinHeap(load: () => LoadedModel): LoadedModel {
  try {
    return watched(load);
  } catch (thrown) {
    if (thrown instanceof Refusal) return notLoaded(thrown.problems);
    throw thrown;
  }
}

export function refuseOversized(text: string, options: LoadOptions): LoadedModel | undefined {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  if ([text, options.formula ?? []].flat().every(({ length }) => length <= limits['file-size'])) return undefined;
  return notLoaded([{ severity: 'error', code: 'limit', message: limitMessage('file-size', limits) }]);
}

/** For problems that have no place in any text. */
export function notLoaded(problems: Omit<SourceProblem, 'span'>[]): LoadedModel {
  return { files: [], spans: [], declarations: [], problems };
}

export function nestingProblem(parsed: GuardedParseResult, limits: TextLimits): SyntaxProblem | undefined {
  const { firstAtLevel, overflowed, exhaustion } = parsed;
  if (exhaustion) return exhaustion;
  const pastLimit = firstAtLevel.at(limits.nesting);
  if (!pastLimit && !overflowed) return undefined;
  const token = pastLimit ?? firstAtLevel.at(-1);
  const span = token && token.startOffset >= 0 ? CstUtils.tokenToRange(token) : undefined;
  const ceiling = overflowed ? ' No setting allows as many as there are here, so name some of the parts.' : '';
  const message = pastLimit ? limitMessage('nesting', limits) + ceiling : TOO_DEEP;
  return { severity: 'error', code: 'limit', message, span };
}
