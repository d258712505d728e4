import type { TextDocument } from 'langium';
import { mark, remainder, shareOfStates } from '../../../checker/base/wording.js';
import type { Answer, Question } from '../../../checker/explain/questions.js';
import type { FormulaId } from '../../../checker/model/formula.js';
import type { Model } from '../../../checker/model/model.js';
import type { Results } from '../../results/results.js';
import { areShort, listStates } from '../states.js';
import { code, codeBlock, lines } from '../text.js';
import { bracketing } from './bracketing.js';
import { expansion } from './expansion.js';
import { type FormulaOccurrence, partsOf } from './locate.js';
import { reading } from './reading.js';
import { describeSpread } from './spread.js';

const INSTANCES_LISTED = 6;
const STATES_LISTED = 8;
const LONGEST_BRACKETED = 600;

export function formulaQuestions({ instances, isPath, isNumber }: FormulaOccurrence): Question<'where' | 'spread'>[] {
  if (isPath) return [];
  const kind = isNumber ? 'spread' : 'where';
  return instances.slice(0, INSTANCES_LISTED).map(({ formula }) => ({ kind, formula, limit: STATES_LISTED }));
}

/** `advice` says how to get what is not known yet. */
export function formulaSection(
  results: Results,
  model: Model,
  occurrence: FormulaOccurrence,
  document: TextDocument,
  advice: string,
): string {
  const { formulas } = model.query;
  const { instances, declaration, span } = occurrence;
  const [{ formula: first, member }] = instances;
  const sample = declaration.members.length > 1 ? ` in ${code(member)}` : '';
  const isShort = document.getText(span).length <= LONGEST_BRACKETED;
  const bracketed = isShort && bracketing(formulas, first, results.loaded.spans, document);
  const expanded = expansion(model, first);

  const answers = formulaQuestions(occurrence).map((question) => results.answers.to(question));
  const extents = answers.flatMap((answer, index) => {
    const { member, formula } = instances[index];
    const subject = `${sample && `${code(member)}: `}${instances.length > 1 ? code(formulas[formula].text) : 'It'}`;
    if (!answer) return [];
    const isAlone = instances.length === 1;
    return 'holdsIn' in answer ? describeExtent(subject, answer, isAlone) : describeSpread(subject, answer, isAlone);
  });
  if (occurrence.isPath) extents.push(`This speaks of a path. Hover over ${pathAdvice(model, first)}.`);
  else if (answers.includes(undefined)) extents.push(`*${advice}*`);
  else if (instances.length > answers.length) extents.push(remainder(answers.length, instances.length));

  return [
    formulas[first].kind !== 'atom' && `**Reads**${sample}: ${reading(model, first)}.`,
    lines(extents),
    bracketed && `**Bracketed**\n${codeBlock(bracketed)}`,
    expanded && `**As fixpoints**${sample}\n${codeBlock(expanded)}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

function pathAdvice({ query: { formulas } }: Model, path: FormulaId): string {
  // A formula comes after its operands, so the first such one that has the path in it is the innermost.
  const owner = formulas.find(
    ({ kind }, id) =>
      id > path && (kind === 'measure' || kind === 'quantifier') && partsOf(formulas, id).includes(path),
  );
  return owner?.kind === 'measure'
    ? `${code(owner.measure)} to see its number`
    : 'its quantifier to see in which states that holds';
}

function describeExtent(subject: string, { holdsIn, failsIn }: Answer<'where'>, listsStates: boolean): string {
  const [holdsInitially, failsInitially] = [holdsIn, failsIn].map(({ items }) => items[0]?.initial === true);
  const initially = failsInitially
    ? holdsInitially
      ? 'but only some initial ones'
      : 'not initially'
    : 'also initially';
  const extent = `holds in ${shareOfStates(holdsIn.total, BigInt(holdsIn.total) + BigInt(failsIn.total))}`;
  const sentence = `${mark(!failsInitially)} ${subject} ${extent}`;
  if (holdsIn.total === '0' || failsIn.total === '0') return `${sentence}.`;
  return listsStates && areShort(holdsIn.items)
    ? `${sentence}: ${listStates(holdsIn.items, BigInt(holdsIn.total))}.`
    : `${sentence}, ${initially}.`;
}
