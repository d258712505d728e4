import { numberText } from '../../checker/base/numbers.js';
import { present } from '../../checker/base/presenter.js';
import { verdictWord } from '../../checker/base/wording.js';
import type { PropertyDeclaration } from '../../language/source.js';
import type { Results } from '../results/results.js';
import { contains, type Span } from '../../language/spans.js';
import { isUnderlinedOnName } from './diagnostics.js';
import { rulesSection } from './rules.js';
import { areShort, briefly, listStates } from './states.js';
import { code, escapeMarkdown, RULE } from './text.js';
import { MARKDOWN, why } from './why.js';
import { describeStatus, titleOf } from './wording.js';
import type { ListedState, Quantity, Truth } from '../../checker/base/result.js';
import type { ShownVariable } from '../../checker/base/state-tables.js';

/** The most states that a hover lists on each side of a verdict. */
export const STATES_LISTED = 20;
const SHORT_VALUATIONS_LISTED = 6;
const LONG_VALUATIONS_LISTED = 2;
const MEMBERS_DETAILED = 3;

/** The keyword and the name, which is where the hover shows. */
export function headOf({ span, nameSpan }: PropertyDeclaration): Span {
  return { ...span, end: nameSpan.end };
}

/** The verdicts are in the diagnostics, which an editor shows in the same box. So this gives only what they do not. */
export function propertySection(results: Results, declaration: PropertyDeclaration): string {
  const status = results.statusOf(declaration);
  const statusText = isUnderlinedOnName(status, results) ? '' : describeStatus(status);
  const isFamily = declaration.members.length > 1;
  const detailed = results.failuresFirst(declaration).slice(0, MEMBERS_DETAILED);
  const details = detailed.map((verdict, position) => {
    const [{ name, result, property }, areNamed] = [verdict, results.namedStates.length > 0];
    const rules = rulesSection(results.rulesOf(property));
    // A hover may be cut off below, so the numbers come before the rules.
    if (result.kind === 'quantity') return [...valueList(name, result, areNamed, position > 0), ...rules].join('\n\n');
    const summary = results.summaryOf(property);
    const remarks = summary?.remarks.filter(
      ({ origin }) => !contains(headOf(declaration), results.rangeOf(results.loaded.spans[origin]).start),
    );
    const reasons = summary && remarks ? why({ ...summary, remarks }, MARKDOWN) : [];
    reasons.unshift(...rules);
    if (isFamily && reasons.length > 0) reasons.unshift(`**${code(name)}**`);
    const isBrief = isFamily && (position > 0 || reasons.length > 0);
    return [...reasons, ...stateLists(name, result, areNamed, isBrief, summary?.variables)].join('\n\n');
  });
  const heading = statusText && `${code(titleOf(declaration))} ${escapeMarkdown(statusText)}`;
  return [heading, ...details].filter(Boolean).join(RULE);
}

/** This repeats the diagnostic, since VS Code shows a hint only on the first letters of its text. */
function valueList(name: string, quantity: Quantity, areNamed: boolean, isBrief: boolean): string[] {
  const { valuesIn, precision, initialCount } = quantity;
  const sentence = `${code(name)} ${present(quantity).sentence}`;
  const isShort = areShort(valuesIn);
  const most = areNamed ? STATES_LISTED : isShort ? SHORT_VALUATIONS_LISTED : 1 + LONG_VALUATIONS_LISTED;
  const [first] = valuesIn;
  const place = (state: ListedState): string => {
    if (isShort) return code(state.name);
    return state === first ? 'the first initial state' : `that state, but with ${code(briefly(state, first))}`;
  };
  // The sentence has the number of a lone initial state.
  const listed = valuesIn.slice(initialCount === 1 ? 1 : 0, most);
  const items = listed.map((state) => `- **${numberText(state, precision)}** in ${place(state)}`);
  return isBrief || items.length === 0 ? [sentence] : [sentence, items.join('\n')];
}

function stateLists(
  name: string,
  result: Truth,
  areNamed: boolean,
  isBrief: boolean,
  variables?: ShownVariable[],
): string[] {
  const { holds, counts, holdsIn, failsIn } = result;
  const isShort = areShort([...holdsIn, ...failsIn]);
  if (!isShort && isBrief) return [];
  const [start] = holds ? holdsIn : failsIn;
  const origin =
    counts?.initial === 1n ? 'the initial state' : `the first initial state where it ${verdictWord(holds)}`;
  const list = (verb: string, states: ListedState[], total = BigInt(states.length)): string => {
    if (states.length === 0) return '';
    const title = `${code(name)} ${verb} in`;
    if (isShort)
      return `${title}: ${listStates(states.slice(0, areNamed ? STATES_LISTED : SHORT_VALUATIONS_LISTED), total)}`;
    const items = states
      .slice(0, LONG_VALUATIONS_LISTED)
      .map((state) => (state === start ? origin : `${origin}, but with ${code(briefly(state, start, variables))}`));
    return `${title}${total > items.length ? ', among others' : ''}:\n- ${items.join('\n- ')}`;
  };
  const holding = list('holds', holdsIn, counts?.satisfying);
  const failing = list('fails', failsIn, counts && counts.states - counts.satisfying);
  // The side that decides the verdict comes first.
  return (holds ? [holding, failing] : [failing, holding]).filter(Boolean);
}
