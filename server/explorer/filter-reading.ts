// One attempt to load the table's filter.
import { isQuantifier } from '../../checker/model/formula-kinds.js';
import type { FormulaId } from '../../checker/model/formula.js';
import type { Model } from '../../checker/model/model.js';
import { loadModel } from '../../language/load.js';
import type { LoadedModel, SourceProblem } from '../../language/source.js';
import { MODEL_FILE, type Span } from '../../language/spans.js';
import type { SettingsSource } from '../connection/settings.js';
import { describeProblem } from '../views/wording.js';
import { languageOfDocument } from '../workspace/loading.js';
import { loadPrismFormula } from '../workspace/prism-loading.js';
import type { Snapshot } from '../workspace/workspace.js';
import { conditionsIn, type OffsetRange, withPropositions } from './filter-conditions.js';

/**
 * A stand-in holds a column's place while the filter is read. It has a modality, so that it becomes part of no
 * condition.
 */
const STAND_INS = { amc: '(AX true)', ispl: '(AX true)', lcgs: '(<<>> X true)', prism: '(A [ X true ])' };
/** PRISM's language would also read a number, a declaration, or several formulas. */
const NO_CONDITION = 'A filter is one formula, which is true or false in each state.';
const PROPOSITION = 'condition_of_the_filter_';

export type FilterSource = Pick<Snapshot, 'document' | 'results'> & {
  model: Model;
  settings: SettingsSource['values'];
};

/** The filter as the language reads it, with other text in the place of the columns and of ISPL's conditions. */
export class FilterReading {
  readonly loaded: LoadedModel;
  /** The replacements, in the order of the text. */
  private readonly changes: (OffsetRange & { text: string })[];
  private readonly conditions: OffsetRange[] = [];
  private readonly firstLine: number = 0;

  constructor(
    { document, results, model, settings: { limits, strategies } }: FilterSource,
    private readonly filter: string,
    columns: OffsetRange[],
  ) {
    const language = languageOfDocument(document)!;
    let text = document.textDocument.getText();
    if (language === 'ispl') {
      const masked = rewritten(
        filter,
        columns.map((each) => ({ ...each, text: ','.repeat(each.end - each.start) })),
      );
      this.conditions = conditionsIn(masked, model.system);
      const lines = this.conditions.map(({ start, end }, at) => `${openingOf(at)}${filter.slice(start, end)};`);
      if (lines.length > 0) ({ text, firstLine: this.firstLine } = withPropositions(document, lines));
    }
    this.changes = [
      ...columns.map((each) => ({ ...each, text: STAND_INS[language] })),
      ...this.conditions.map((each, at) => ({ ...each, text: ` ${PROPOSITION}${at} ` })),
    ].sort((a, b) => a.start - b.start);
    const [formula, options, { basis }] = [rewritten(filter, this.changes), { limits, strategies }, results];
    this.loaded = basis
      ? loadPrismFormula(document, basis, formula, options)
      : loadModel(text, language, { ...options, formula });
  }

  /** The stand-in for a column: once for each member of a quantifier round it, and never if a constant rules it out. */
  formulasAt({ start, end }: OffsetRange): FormulaId[] {
    const { model, spans } = this.loaded;
    return model!.query.formulas.flatMap((formula, id) => {
      const place = isQuantifier(formula) && this.inFilter(spans[formula.origin]);
      return place && place.start === start && place.end === end ? [id] : [];
    });
  }

  fault(): OffsetRange & { message: string; isPlaced: boolean } {
    const errors = this.loaded.problems.filter(({ severity }) => severity === 'error');
    const placeOf = ({ span }: SourceProblem): OffsetRange | undefined => span && this.inFilter(span);
    const problem = errors.find(placeOf) ?? errors.at(0);
    if (!problem) return { start: 0, end: this.filter.length, message: NO_CONDITION, isPlaced: false };
    const place = placeOf(problem);
    if (place) return { ...place, message: problem.message, isPlaced: true };
    return { start: 0, end: this.filter.length, message: describeProblem(problem), isPlaced: false };
  }

  private inFilter({ file, start, end }: Span): OffsetRange | undefined {
    // The filter is the last of the texts that are read.
    if (this.loaded.files[file].kind === 'formula' && file === this.loaded.files.length - 1)
      return { start: this.before(start.character, 'start'), end: this.before(end.character, 'end') };
    const at = start.line - this.firstLine;
    const condition = this.conditions[at];
    if (!condition || file !== MODEL_FILE) return undefined;
    const offsetOf = (character: number): number =>
      Math.min(condition.end, condition.start + Math.max(0, character - openingOf(at).length));
    return { start: offsetOf(start.character), end: offsetOf(end.line > start.line ? Infinity : end.character) };
  }

  /** Where an offset was before the changes. One within a change goes to that `side` of it. */
  private before(offset: number, side: keyof OffsetRange): number {
    for (const change of this.changes) {
      if (offset <= change.start) break;
      if (offset < change.start + change.text.length) return change[side];
      offset -= change.text.length - (change.end - change.start);
    }
    return offset;
  }
}

function openingOf(condition: number): string {
  return `${PROPOSITION}${condition} if `;
}

function rewritten(text: string, changes: (OffsetRange & { text: string })[]): string {
  return changes.reduceRight(
    (rest, { start, end, text: other }) => rest.slice(0, start) + other + rest.slice(end),
    text,
  );
}
