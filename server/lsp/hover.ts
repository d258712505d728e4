// Puts a hover together from the name, the state, the property and the subformula under the pointer.

import type { Hover, HoverParams, MarkupContent, Position, Range } from 'vscode-languageserver';
import type { Question } from '../../checker/explain/questions.js';
import { sourceOf } from '../editing/languages.js';
import { nameHover } from '../editing/name-hover.js';
import { definitionsAt } from '../editing/navigation.js';
import type { Results } from '../results/results.js';
import { contains } from '../../language/spans.js';
import { formulaQuestions, formulaSection } from '../views/formula/hover.js';
import { occurrenceAt } from '../views/formula/locate.js';
import { headOf, propertySection } from '../views/property-hover.js';
import { stateQuestion, stateSection } from '../views/state-hover.js';
import { briefFormula } from '../views/wording.js';
import { code, RULE } from '../views/text.js';
import { takesQuery } from '../workspace/loading.js';
import type { Snapshot } from '../workspace/workspace.js';

export async function hover(snapshot: Snapshot, params: HoverParams): Promise<Hover | undefined> {
  const { file, results, document } = snapshot;
  const { declarations } = results.loaded;
  const declaration = declarations.find((candidate) => contains(headOf(candidate), params.position));
  if (!declaration) return partHover(snapshot, params);
  await file.prefetch(
    results,
    [...results.summaryQuestions(declaration), ...results.rulesQuestions(declaration)],
    true,
  );
  // The head of a formula without a name is also a part of it.
  const part = declaration.caption && !takesQuery(document) ? await partHover(snapshot, params) : undefined;
  const sections = [propertySection(results, declaration), ...(part ? [(part.contents as MarkupContent).value] : [])];
  if (takesQuery(document)) sections.unshift(code(briefFormula(declaration.caption!)));
  return file.isCurrent(results) ? markdown(sections, results.rangeOf(headOf(declaration))) : undefined;
}

async function partHover(snapshot: Snapshot, params: HoverParams): Promise<Hover | undefined> {
  const { file, results, document } = snapshot;
  const { model } = results.loaded;
  const source = sourceOf(snapshot);
  const onName = source && nameHover(source, params.position);
  if (!model) return onName;
  const [definition] = source ? definitionsAt(source, params.position) : [];
  const state = stateAt(results, params.position) ?? (definition && stateAt(results, definition.range.start));
  const sections = onName ? [(onName.contents as MarkupContent).value] : [];
  const occurrence = occurrenceAt(results.loaded, params.position);
  if (state !== undefined) {
    const questions = [stateQuestion(model.system, state)];
    await file.prefetch(results, questions, true);
    sections.push(
      stateSection(results, model.system, state, advise(snapshot, questions, 'what each coalition can force', true)),
    );
  } else if (occurrence) {
    const questions = formulaQuestions(occurrence);
    const isDecided = results.verdictsOf(occurrence.declaration).length > 0;
    await file.prefetch(results, questions, isDecided);
    const advice = advise(snapshot, questions, occurrence.isNumber ? 'this number' : 'where this holds', isDecided);
    sections.push(formulaSection(results, model, occurrence, document.textDocument, advice));
  } else {
    return onName;
  }
  return file.isCurrent(results)
    ? markdown(sections, state === undefined ? results.rangeOf(occurrence?.span) : onName?.range)
    : undefined;
}

function stateAt({ namedStates, loaded }: Results, position: Position): number | undefined {
  const index = namedStates.findIndex(({ origin }) => contains(loaded.spans[origin], position));
  return index < 0 ? undefined : index;
}

/** Says how the user can get the answers that are missing. */
function advise({ file, results }: Snapshot, questions: Question[], wanted: string, isExplored: boolean): string {
  if (file.isBusy) return `The checker is busy. Hover again when it is done to see ${wanted}.`;
  if (results.hasExplorationError) return `Mend the model's errors to see ${wanted}.`;
  if (questions.some((question) => results.answers.metError(question))) return `Mend the error to see ${wanted}.`;
  const isRefused = questions.some((question) => results.answers.has(question) && !results.answers.to(question));
  if (!isExplored && (isRefused || results.isSmall === false)) return `Check the property to see ${wanted}.`;
  return isRefused ? `Open the explorer to see ${wanted}.` : `Still working out ${wanted}. Hover again in a moment.`;
}

function markdown(sections: string[], range?: Range): Hover {
  return { contents: { kind: 'markdown', value: sections.filter(Boolean).join(RULE) }, range };
}
