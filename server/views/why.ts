// A verdict's summary in words: as Markdown for a hover, and as plain text for a failed test.
import { groundParts, SETTLED_TEXT, tellingTrace, valuesText } from '../../checker/base/reason-wording.js';
import {
  pathTable,
  rulesInUse,
  type ShownVariable,
  stateLabel,
  tellingVariables,
} from '../../checker/base/state-tables.js';
import { abridge, memoryText, remainder, verdictWord } from '../../checker/base/wording.js';
import type {
  JointMove,
  KnowledgePlay,
  Reason,
  State,
  Summary,
  Trace,
  UniformAccount,
} from '../../checker/explain/questions.js';
import { gistOf, viewText } from '../../checker/base/uniform-wording.js';
import { cannotRuleOutText } from '../../checker/explain/wording.js';
import { type Grid, gridOf, markdownGrid, plainGrid, STEPS_LISTED } from './path-table.js';
import { areShort, briefly } from './states.js';
import { code, escapeMarkdown } from './text.js';

const PARTS_LISTED = 4;
const MOVES_LISTED = 4;
const RULES_LISTED = 8;
const VIEWS_LISTED = 6;
const LONGEST_LABEL = 60;

interface Style {
  quote(text: string): string;
  prose(text: string): string;
  table(grid: Grid): string;
}

export const MARKDOWN: Style = { quote: code, prose: escapeMarkdown, table: markdownGrid };
export const PLAIN: Style = { quote: String, prose: String, table: plainGrid };

/** Gives the paragraphs, of which there may be none. */
export function why(summary: Summary, style: Style): string[] {
  const { holds, state, variables, reason, memory, uniform = [], knowledge, remarks } = summary;
  const trace = tellingTrace(summary);
  const place = placeOf(state, variables, style);
  const isTold = hasEvidence(reason) || (!holds && (reason.parts.length > 0 || reason.values));
  const settled = reason.settledBy ? `it is ${SETTLED_TEXT}: ` : '';
  return [
    ...remarks.map(({ message }) => `⚠ ${style.prose(message)}`),
    ...(isTold ? [`${place}, ${settled}${describeParts(reason, state, variables, style)}.`] : []),
    ...(trace ? describeTrace(trace, summary, style) : []),
    ...uniform.slice(0, 1).map((account) => describeAccount(account, style)),
    ...(knowledge ? [describeKnowledge(knowledge, variables, style)] : []),
    ...(memory && !summary.trace && !settled
      ? [
          `The ${holds ? 'strategy' : 'counter-strategy'} remembers what is owed. ${place}, the path ${memoryText(memory, style.quote)}.`,
        ]
      : []),
  ];
}

/** Of a property that holds, a hover tells only what its text does not. */
function hasEvidence({ grounds, settledBy, parts }: Reason): boolean {
  return grounds !== undefined || settledBy !== undefined || parts.some(hasEvidence);
}

/** An initial state with a long name goes by the first of its telling variables. */
function placeOf(state: State, variables: ShownVariable[], { quote }: Style): string {
  if (areShort([state])) return `In ${quote(state.declaredName ?? state.name)}`;
  const telling = tellingVariables(variables, [state]);
  const labelOf = (count: number): string => stateLabel(variables, state, telling.slice(0, count));
  let count = Math.min(telling.length, LONGEST_LABEL);
  while (count > 0 && labelOf(count).length > LONGEST_LABEL) count--;
  if (count === 0) return 'Initially';
  return `Initially, with ${quote(labelOf(count))} ${remainder(count, telling.length)}`.trimEnd();
}

/** The innermost parts that decide a formula. */
export function decisiveParts(reason: Reason): Reason[] {
  const parts = reason.settledBy ?? reason.parts;
  return parts.length === 0 || reason.indistinguishable ? [reason] : parts.flatMap(decisiveParts);
}

function describeParts(reason: Reason, state: State, variables: ShownVariable[], { quote, prose }: Style): string {
  const parts = decisiveParts(reason);
  // The list is cut, and what an agent knows is the part that no table shows.
  const isKnowledge = ({ grounds, indistinguishable }: Reason): boolean => Boolean(grounds ?? indistinguishable);
  const ordered =
    parts.length > PARTS_LISTED ? [...parts.filter(isKnowledge), ...parts.filter((part) => !isKnowledge(part))] : parts;
  const texts = ordered.map((part) => {
    const { text, holds, indistinguishable = [], grounds = [] } = part;
    const links = indistinguishable.map((link, index) => {
      const differences = quote(briefly(link.state, indistinguishable[index - 1]?.state ?? state, variables));
      return `${prose(cannotRuleOutText(link))} ${areShort([link.state]) ? '' : 'the same state but with '}${differences}`;
    });
    const sights = grounds.map((ground) => groundParts(ground, quote).join(''));
    const aside = links.join(', where ') || sights.join('; ') || valuesText(part, quote);
    return `${quote(text)} ${verdictWord(holds)}${aside && ` (${aside})`}`;
  });
  return abridge([...new Set(texts)], PARTS_LISTED);
}

/** The play has no table, which would push what the agent sees out of view. */
function describeKnowledge(play: KnowledgePlay, variables: ShownVariable[], style: Style): string {
  const { steps, finally: last, isOnTrace } = play;
  const [{ state }, step] = [steps[steps.length - 1], steps.length - 1];
  const later = isOnTrace ? `At step ${step}` : `At step ${step} of a play that the explorer shows`;
  const place = step > 0 ? later : placeOf(state, variables, style);
  return `Knowledge decides it. ${place}, ${describeParts(last, state, variables, style)}.`;
}

function describeTrace(trace: Trace, { holds, variables }: Summary, style: Style): string[] {
  const { steps, loopsTo, finally: last } = trace;
  const table = pathTable(variables, trace);
  const grid = gridOf(table);
  const rules = rulesInUse(table.rows.slice(0, STEPS_LISTED)).map(
    ({ strategy, number, text }) => `- ${style.quote(`${strategy} #${number}`)}: ${style.quote(text)}`,
  );
  const legend = [...rules.slice(0, RULES_LISTED), remainder(Math.min(rules.length, RULES_LISTED), rules.length)];
  const notes = [
    steps.length > STEPS_LISTED && `It goes on to step ${steps.length - 1}.`,
    loopsTo !== undefined && `Then back to step ${loopsTo}, for ever.`,
    last && `At the end, ${describeParts(last, steps.at(-1)!.state, variables, style)}.`,
    grid.leftOut.length > 0 && `The explorer also shows ${abridge(grid.leftOut.map(style.quote), PARTS_LISTED)}.`,
  ];
  return [
    `${holds ? 'Witness' : 'Counterexample'}:`,
    style.table(grid),
    legend.filter(Boolean).join('\n'),
    notes.filter(Boolean).join(' '),
  ].filter(Boolean);
}

function describeAccount(account: UniformAccount, { quote, prose }: Style): string {
  const items: string[] = [];
  let total = 0;
  if (account.kind === 'perfect-information' && account.lostIn.key !== account.state.key)
    total = items.push(quote(briefly(account.lostIn, account.state)));
  for (const { agent, choices } of account.kind === 'plan' ? account.plans : []) {
    total += Number(choices.total);
    for (const { view, move } of choices.items)
      items.push(`${quote(agent)} sees ${quote(viewText(view))} → ${quote(move)}`);
  }
  for (const { agent, states } of account.kind === 'views' ? account.clashes : []) {
    const names = states.map(({ state }, at) => quote(briefly(state, states[at === 0 ? 1 : 0].state)));
    total = items.push(`to ${quote(agent)}: ${names.join(' and ')}`);
  }
  const shown = items.slice(0, VIEWS_LISTED);
  const place = areShort([account.state]) ? ` in ${quote(account.state.name)}` : '';
  const title = `For ${quote(account.subformula.text)}${place}: ${prose(gistOf(account))}${total > 0 ? ':' : '.'}`;
  return [title, ...[...shown, remainder(shown.length, total)].filter(Boolean).map((item) => `- ${item}`)].join('\n');
}

/** Names a joint move as a row of a table does: `(heads, tails)`. */
export function jointMoveName(moves: JointMove): string {
  return `(${abridge(
    moves.map(({ move }) => move),
    MOVES_LISTED,
  )})`;
}
