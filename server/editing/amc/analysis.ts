import { checkFile } from '../../../language/amc/check/file.js';
import type { CheckFindings } from '../../../language/amc/check/findings.js';
import { AmcLayout } from '../../../language/amc/lower/layout.js';
import { Problems } from '../../../language/common/problems.js';
import type * as ast from '../../../language/generated/ast.js';
import { DEFAULT_LIMITS } from '../../../language/limits.js';
import { hasSyntaxErrors, perVersion } from '../syntax.js';

export interface Analysis {
  findings: CheckFindings;
  layout: AmcLayout;
}

/** The types, the constants and the unrolled families, unless an error outside the properties hides them. */
export const analysisOf = perVersion((source): Analysis | undefined => {
  if (hasSyntaxErrors(source)) return undefined;
  const file = source.parsed.value as ast.AmcFile;
  const problems = new Problems();
  let analysis: Analysis | undefined;
  problems.attempt(() => {
    const { findings, order, isSystemSound } = checkFile(file, new Set(), [], problems);
    if (!isSystemSound) return;
    const layout = new AmcLayout(new Map(), DEFAULT_LIMITS, findings.decimals);
    layout.build(file, order);
    analysis = { findings, layout };
  });
  return analysis;
});
