// Where the problems of PRISM's files lie.
import isEqual from 'fast-deep-equal/es6/index.js';
import { URI, UriUtils } from 'langium';
import type { SourceProblem } from '../../language/source.js';
import type { SourceFile, Span } from '../../language/spans.js';

export function fileNameOf(uri: string): string {
  return UriUtils.basename(URI.parse(uri));
}

/** No underline in a properties file can show where in its model a problem lies, so the message says that. */
export function withPlaceInModel(files: readonly SourceFile[], problem: SourceProblem): SourceProblem {
  const { span, message } = problem;
  const uri = span && files[span.file].uri;
  return uri ? { ...problem, message: `${fileNameOf(uri)}, line ${span.start.line + 1}: ${message}` } : problem;
}

/** Whether the problem is that this constant has been given no value. */
export function isOpenConstant({ code, span }: SourceProblem, constant: { span: Span }): boolean {
  return code === 'usage' && isEqual(span, constant.span);
}
